///usr/bin/env jbang "$0" "$@" ; exit $?
//SOURCES parts/*.java
//DEPS libraries/Library.java
//FILES data/*.txt renamed.txt=data/first.txt
//MAIN Start
//JAVA_OPTIONS "-Dcolour=deep blue" -Dos=${os.detected.name}
//RUNTIME_OPTIONS -ea
//COMPILE_OPTIONS -Xlint:rawtypes
//JAVAC_OPTIONS -g:none
//MANIFEST Implementation-Version=4.2
//JAVA 17+

import java.util.List;

class Assembled {
    public static void main(String[] args) {
        System.out.println("the wrong main");
    }
}

class Start {
    static List raw;

    public static void main(String[] args) throws Exception {
        System.out.println(parts.Part.text() + ", " + library.Library.text());
        for (String name : List.of("first.txt", "second.txt", "renamed.txt")) {
            System.out.print(new String(Start.class.getResourceAsStream(name).readAllBytes()));
        }
        System.out.println(System.getProperty("colour") + " " + System.getProperty("os"));
        System.out.println(parts.Part.class.getPackage().getImplementationVersion());
        System.out.println(Start.class.getDeclaredMethod("main", String[].class).getParameters()[0].getName());
        System.out.println(System.getProperty("sun.java.command"));
        assert args.length > 0 : "assertions are on";
    }
}
