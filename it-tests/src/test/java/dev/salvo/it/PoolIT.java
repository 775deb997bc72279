package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void theExamplesPass() {
        assertThat(box.salvo(Sandbox.PROJECT.resolve("docs/examples/scripts").toString())
                        .exited(0)
                        .out())
                .contains("Java ");
    }

    @Test
    void aboveTheWorkersScriptsShareAgentsEachWithItsOwnStreamsAndExit() {
        box.script("Meet", """
                touch(args[0]);
                for (String other : List.of("0", "1", "2", "3")) await(other);
                System.out.print("out" + args[0]);
                System.out.close();
                System.err.print("err" + args[0]);
                System.exit(Integer.parseInt(args[0]));
                """);
        box.salvo(
                        "--workers",
                        "2",
                        "-j",
                        "4",
                        "--report",
                        "report.json",
                        "--results",
                        "r",
                        "Meet.java",
                        ":::",
                        "0",
                        "1",
                        "2",
                        "3")
                .exited(1);
        assertThat(Set.copyOf(box.report().column("pid"))).hasSize(2);
        assertThat(box.report().column("isolation")).containsOnly("shared");
        assertThat(box.report().column("exitCode")).containsExactly("0", "1", "2", "3");
        for (int i = 0; i < 4; i++) {
            assertThat(box.read("r/" + i + ".out") + box.read("r/" + i + ".err"))
                    .isEqualTo("out" + i + "err" + i);
        }
    }

    @Test
    void belowTheWorkersFewerAgentsStartAndAFreeSlotTakesTheNextJob() {
        box.script("Step", "touch(args[0]); if (args[0].equals(\"slow\")) await(\"last\");");
        box.salvo("--workers", "8", "-j", "2", "--report", "report.json", "Step.java", ":::", "slow", "a", "b", "last")
                .exited(0);
        assertThat(Set.copyOf(box.report().column("pid"))).hasSize(2);
    }

    @Test
    void everyJobRunsAndTheFirstFailureInInputOrderGivesTheExitCode() {
        box.script("A", "await(\"c\"); System.exit(3);");
        box.script("B", "int n = \"text\";");
        box.script("C", "touch(\"c\"); System.exit(4);");
        box.script("D", "System.out.println(\"d\");");
        Ended ended = box.salvo("-j", "2", "--report", "report.json", ".").exited(3);
        assertThat(ended.out()).isEqualTo("d\n");
        assertThat(ended.err())
                .contains(
                        "B.java:6: error: incompatible types",
                        "salvo: A failed with exit code 3",
                        "salvo: B failed: did not compile",
                        "salvo: 1 passed, 3 failed");
        assertThat(box.report().json().get("exitCode").getAsInt()).isEqualTo(3);
        assertThat(box.report().row(0).keySet())
                .contains(
                        "index",
                        "name",
                        "source",
                        "status",
                        "exitCode",
                        "signal",
                        "reason",
                        "isolation",
                        "pid",
                        "attempts",
                        "cached",
                        "startedAt",
                        "seconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "fresh"})
    void launchOptionsReachTheScript(String isolation) {
        box.write("lib/greeting.txt", "hello");
        box.write("there/marker", "");
        box.script("Show", """
                System.out.println(new File("marker").exists() + " " + System.getenv("A") + " " + System.getProperty("b") + " "
                        + Main.class.desiredAssertionStatus() + " " + (Main.class.getResource("/greeting.txt") != null) + " "
                        + new String(System.in.readAllBytes()));
                """);
        Running running = box.start(
                "--isolation",
                isolation,
                "--cwd",
                "there",
                "-e",
                "A=1=2",
                "-Db=x y",
                "--jvm-option",
                "-ea",
                "--class-path",
                "lib",
                "--report",
                "report.json",
                "Show.java");
        assertThat(running.type("typed").finish().exited(0).out()).isEqualTo("true 1=2 x y true true typed\n");
        assertThat(box.report().column("isolation")).containsExactly(isolation.equals("auto") ? "exclusive" : "fresh");
    }

    @Test
    void descriptorsCanBeNamedAsArguments() {
        box.script(
                "Copy",
                "try (var out = new FileOutputStream(args[1])) { out.write(new FileInputStream(args[0]).read()); }");
        assertThat(box.start("Copy.java /dev/stdin /dev/stdout")
                        .type("x")
                        .finish()
                        .exited(0)
                        .out())
                .isEqualTo("x");
    }

    @Test
    void anotherExecutableOrTheFileItselfCanRunAFile() {
        box.write("a.sh", "#!/bin/sh\necho \"$0 $1\"\nkill -9 $$").toFile().setExecutable(true);
        assertThat(box.salvo("--cmd", "sh -e", "a.sh", "--", "x").exited(137).out())
                .isEqualTo("a.sh x\n");
        assertThat(box.salvo("--cmd", "", "--report", "report.json", "a.sh", "--", "y")
                        .exited(137)
                        .out())
                .endsWith("/a.sh y\n");
        assertThat(box.report().column("signal")).containsExactly("SIGKILL");
    }

    @Test
    void operandsOfEveryFormExpandInOrder() {
        for (String name : List.of("dir/B", "dir/A", "deep/x/G", "my scripts/S p")) {
            box.script(name, "System.out.println(\"" + name + "\" + List.of(args));");
        }
        box.write("dir/notes.txt", "");
        box.write(
                "tool",
                "#!/usr/bin/java --source 17\nclass T { public static void main(String[] a) { System.out.println(\"shebang\"); } }");
        box.write("list.txt", "# a comment\r\n\r\n my scripts/S p.java one \r\ntool\r\n");
        Ended ended = box.salvo("--ordered", "dir", "**/G.java", "@list.txt", "dir/A.java 'a b' c", "--", "--all");
        assertThat(ended.exited(0).lines())
                .containsExactly(
                        "dir/A[--all]",
                        "dir/B[--all]",
                        "deep/x/G[--all]",
                        "my scripts/S p[one, --all]",
                        "shebang",
                        "dir/A[a b, c, --all]");
    }

    @Test
    void filesAsPeopleSaveThemGiveTheSameResultEvenInThePosixLocale() {
        String source =
                "class A {\r\n public static void main(String[] a) { System.out.println((int) \"é\".charAt(0)); %s }\r\n}";
        for (String extra : List.of("", "Object raw = java.io.FileDescriptor.out;")) {
            String text = source.formatted(extra);
            String kind = extra.isEmpty() ? "warm" : "fresh";
            box.write("ü/" + kind + " bom.java", "\uFEFF" + text);
            box.write("ü/" + kind + "é16.java", text.getBytes(StandardCharsets.UTF_16));
            box.write("ü/" + kind + "1252.java", text.getBytes(Charset.forName("windows-1252")));
        }
        box.write("list.txt", "\uFEFFü\r\n".getBytes(StandardCharsets.UTF_16LE));
        box.write(
                "env.java",
                "class E { public static void main(String[] a) { System.out.println(System.getenv(\"LC_ALL\")); } }");
        Ended ended = box.env("LC_ALL", "POSIX").salvo("-j", "2", "--ordered", "@list.txt", "env.java");
        assertThat(ended.exited(0).lines()).containsExactly("233", "233", "233", "233", "233", "233", "POSIX");
    }

    @Test
    void newerJdksRunCompactFilesAndProgramsOfSeveralFiles() {
        assumeTrue(
                box.shell("\"$JAVA_HOME/bin/java\" --version").out().matches("(?s)\\S+ (2[5-9]|[3-9][0-9]).*"),
                "needs Java 25");
        box.write("Compact.java", "void main() { IO.println(new Part().text() + List.of(1)); }");
        box.write("Part.java", "class Part { String text() { return \"one\"; } }");
        assertThat(box.salvo("--report", "report.json", "Compact.java")
                        .exited(0)
                        .out())
                .isEqualTo("one[1]\n");
        assertThat(box.report().column("isolation")).containsExactly("exclusive");
        box.write("Part.java", "class Part { String text() { return \"two\"; } }");
        assertThat(box.salvo("Compact.java").exited(0).out()).isEqualTo("two[1]\n");
        box.write("List.java", "class List { static String of(int n) { return \"!\"; } }");
        assertThat(box.salvo("Compact.java").exited(0).out()).isEqualTo("two!\n");
    }

    @Test
    void anotherUserReallyRunsTheScriptsAndCannotTouchTheCache() {
        assumeTrue(box.shell("id -u").out().strip().equals("0"), "needs root");
        box.script(
                "Who",
                "System.out.print(new String(new ProcessBuilder(\"sh\", \"-c\", \"id -u; id -G\").start().getInputStream().readAllBytes()));");
        box.shell("chmod -R a+rX ..").exited(0);
        assertThat(box.salvo("--ordered", "--uid", "4711", "--gid", "4712", "Who.java", "sh:id -G")
                        .exited(0)
                        .lines())
                .containsExactly("4711", "4712", "4712");
        assertThat(box.cache().resolve("compiled")).doesNotExist();
    }
}
