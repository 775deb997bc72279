//JAVAAGENT Can-Redefine-Classes

public class Watcher {
    public static void premain(String options, java.lang.instrument.Instrumentation instrumentation) {
        System.out.println("premain " + options);
        System.out.println(instrumentation.isRedefineClassesSupported());
    }
}
