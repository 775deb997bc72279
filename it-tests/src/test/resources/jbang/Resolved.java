//REPOS demo=${env.REPOSITORY}
//DEPS demo:bom:1@pom
//DEPS demo:greeting
//DEPS "demo:ranged:[1.0,2.0)"
//DEPS demo:classified:1:extra demo:tools:${tools.version:1}
//COMPILE_OPTIONS -processor demo.Generator

import groovy.lang.Grab;
import java.util.ServiceLoader;
import java.util.function.Supplier;

@Grab("demo:provider:1")
class Resolved {
    public static void main(String[] args) throws Exception {
        Object provided = ServiceLoader.load(Supplier.class).findFirst().orElseThrow().get();
        System.out.println(String.join(
                ", ", demo.Greeting.text(), read("ranged.txt"), read("classified.txt"), Made.text, "" + provided));
        System.exit(3);
    }

    static String read(String name) throws Exception {
        return new String(Resolved.class.getResourceAsStream(name).readAllBytes());
    }
}
