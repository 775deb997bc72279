package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JShellIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void snippetsMeanWhatTheyMeanInTheJshellToolCompiledOrCached() {
        box.write("part.jsh", "int opened = 7\n");
        box.write("all.jsh", """
                int square(int x) { return twice(x) * x / 2; }
                int twice(int x) { return 2 * x; }
                System.out.println(square(3))
                var numbers = IntStream.range(0, 5).
                    boxed().collect(Collectors.toList())
                int a = 1; int b = 2; System.out.println(a +
                    b + " " + numbers + new BigDecimal("1.5") + Path.of("p"))
                /* a comment
                /exit 1 */
                40 + 2
                System.out.println($8)
                int f() { return 1; }
                Supplier<Integer> later = () -> f();
                int f() { return 2; }
                class P { int v() { return 1; } }
                var p = new P()
                class P { int v() { return 5; } }
                System.out.println(later.get() + " " + p.v())
                String a = "now text"
                /set truncation normal 80
                /open part.jsh
                System.out.println(a + opened)
                /reset
                record R(int n) {}
                System.out.println(new R(1))
                /exit 3 +
                    new R(4).n()
                System.out.println("never")
                """);
        Ended tool = box.shell("\"$JAVA_HOME/bin/jshell\" -J-Djava.util.prefs.userRoot=prefs all.jsh")
                .exited(7);
        Ended salvo = box.salvo("--workers", "1", "--report", "report.json", "all.jsh", "all.jsh")
                .exited(7);
        assertThat(tool.lines()).hasSize(6);
        assertThat(salvo.out()).isEqualTo(tool.out().repeat(2));
        assertThat(box.report().column("cached")).containsExactly("false", "true");

        box.write("part.jsh", "int opened = 8\n");
        assertThat(box.salvo("all.jsh").out()).contains("now text8");
    }

    @Test
    void errorsAreReportedWithFileAndLineAndLaterSnippetsStillRun() {
        box.write("a.jsh", """
                void boom() {
                    throw new IllegalStateException("no");
                }
                String text = 5
                boom()
                int waits() { return missing(); }
                waits()
                println("went on")
                if (true) {
                """);
        box.write("b.jsh", "nope()\n/exit\n");
        box.write("c.jsh", "nope()\nSystem.exit(0)\n");
        Ended ended = box.salvo("--ordered", "--report", "report.json", ".").exited(1);
        assertThat(ended.out()).isEqualTo("went on\n");
        assertThat(ended.err())
                .containsSubsequence(
                        "a.jsh:4: error: incompatible types",
                        "a.jsh:5: error: uncaught java.lang.IllegalStateException: no\n\tat boom (./a.jsh:2)",
                        "a.jsh:7: error: waits cannot be used until method missing() is declared",
                        "a.jsh:9: error: the file ends");
        assertThat(box.report().column("exitCode")).containsExactly("1", "1", "0");
    }

    @Test
    void noScriptSeesTheSnippetsOfAnother() {
        box.write("a.jsh", "class Same { int one = 1; }\nint only() { return 1; }\nprintln(new Same().one)");
        box.write("b.jsh", "class Same { int two = 2; }\nprintln(new Same().two)\nprintln(only())");
        Ended ended = box.salvo("--workers", "1", ".").exited(1);
        assertThat(ended.lines()).containsExactly("1", "2");
        assertThat(ended.err()).contains("b.jsh:3: error: cannot find symbol");
    }

    @Test
    void dependenciesAndSourcesAreThereBeforeTheFirstSnippet() {
        box.write("shout.jsh", "String shout(String text) { return text.toUpperCase(); }");
        box.write("a.jsh", """
                //DEPS com.google.code.gson:gson:2.15.0
                //SOURCES shout.jsh
                println(new com.google.gson.Gson().toJson(shout(args[0])))
                """);
        assertThat(box.salvo("--workers", "1", "--report", "report.json", "a.jsh", ":::", "a", "b")
                        .exited(0)
                        .lines())
                .containsExactly("\"A\"", "\"B\"");
        assertThat(box.report().column("cached")).containsExactly("false", "true");
        assertThat(box.report().column("isolation")).containsOnly("exclusive");
    }

    @Test
    void jbangsAdditionsWorkAndThreadsDoNotKeepTheScriptAlive() {
        box.write("lib/Greeting.java", "package lib; public class Greeting { public static String TEXT = \"hi\"; }");
        box.shell("\"$JAVA_HOME/bin/javac\" -d classes lib/Greeting.java").exited(0);
        box.write("a.jsh", """
                /env --class-path classes
                printf("%s %s%n", lib.Greeting.TEXT, List.of(args))
                lines().forEach(line -> println(line.toUpperCase()))
                Executors.newFixedThreadPool(1).submit(() -> 1)
                new FileOutputStream(FileDescriptor.out).write('!')
                """);
        assertThat(box.start("--report", "report.json", "a.jsh x y")
                        .type("in\n")
                        .finish()
                        .exited(0)
                        .out())
                .isEqualTo("hi [x, y]\nIN\n!");
        assertThat(box.report().column("isolationReason").get(0)).contains("raw descriptors");
    }

    @Test
    void compilingUsesUpNoNameOfAPoolOrAThread() {
        box.write("names.jsh", """
                println(Executors.defaultThreadFactory().newThread(() -> {}).getName())
                println(new Thread().getName())
                """);

        assertThat(box.salvo("names.jsh").exited(0).lines()).containsExactly("pool-1-thread-1", "Thread-0");
    }
}
