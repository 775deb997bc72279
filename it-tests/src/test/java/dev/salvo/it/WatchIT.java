package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void onlyWhatChangedRunsAgainAndNeitherAnErrorNorAMissingFileEndsTheWatch() throws IOException {
        box.script("all/A", "System.out.println(\"a1\");");
        box.script("all/B", "System.out.println(\"b1\");");
        Running watch = box.start("--watch", "all");
        watch.awaitOut("b1");

        Files.move(
                box.script("draft", "System.out.println(\"a2\");"),
                box.path("all/A.java"),
                StandardCopyOption.ATOMIC_MOVE);
        watch.awaitOut("a2");
        box.script("all/A", "int wrong = \"\";");
        watch.awaitErr("A failed: did not compile");
        Files.delete(box.path("all/A.java"));
        box.script("all/C", "System.out.println(\"c1\");");
        watch.awaitOut("c1");
        watch.signal("TERM");

        Ended ended = watch.finish().exited(143);
        assertThat(ended.lines()).containsExactly("a1", "b1", "a2", "c1");
        assertThat(ended.err()).contains("salvo: all/A.java has changed");
    }

    @Test
    void aServerIsStoppedBeforeItStartsAgainAndItsNeighbourRunsOn() {
        String server = """
                Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("%1$s down")));
                System.out.println("%1$s up");
                hang();""";
        box.script("Web", server.formatted("web1"));
        box.script("Db", server.formatted("db"));
        Running watch = box.start("--watch", "-j2", "Web.java", "Db.java");
        watch.awaitOut("web1 up");
        watch.awaitOut("db up");

        box.script("Web", server.formatted("web2"));
        assertThat(watch.awaitOut("web2 up")).endsWith("web1 down\nweb2 up\n");
        watch.signal("TERM");

        assertThat(watch.finish().exited(143).out()).containsOnlyOnce("db up").contains("db down", "web2 down");
    }

    @Test
    void theChildrenOfAScriptThatHasReturnedEndBeforeItsNextRunAndWithTheWatch() {
        String starter = """
                Process shell = new ProcessBuilder("sh", "-c", "sleep 600 >/dev/null 2>&1 & echo $! >%1$s").start();
                shell.waitFor();
                System.exit(%2$d);""";
        box.script("Starter", starter.formatted("first", 3));
        Running watch = box.start("--watch", "Starter.java");
        watch.awaitErr("code 3");
        long first = Long.parseLong(box.read("first").strip());
        assertThat(Running.isRunning(first)).isTrue();

        box.script("Starter", starter.formatted("second", 4));
        watch.awaitErr("code 4");
        assertThat(Running.isRunning(first)).isFalse();
        watch.signal("TERM");

        watch.finish().exited(143);
        assertThat(Running.isRunning(Long.parseLong(box.read("second").strip())))
                .isFalse();
    }

    @Test
    void aProcessThatAnotherPartOfThePipelineHasLeftIsSpared() {
        box.script("Job", "System.out.println(\"go\"); await(\"left\"); System.exit(3);");
        box.write("pipeline", """
                set -m
                "$SALVO" --watch --isolation fresh Job.java </dev/null |
                  { read -r line; (sleep 600 >/dev/null 2>&1 & echo $! >pid); mv pid left; cat; }""");
        Running watch = box.env("SALVO", Sandbox.SALVO.toString()).launch(List.of("bash", "pipeline"));
        watch.awaitErr("code 3");
        long other = Long.parseLong(box.read("left").strip());

        try {
            box.script("Job", "System.exit(4);");
            watch.awaitErr("code 4");
            assertThat(Running.isRunning(other)).isTrue();
        } finally {
            ProcessHandle.of(other).ifPresent(ProcessHandle::destroy);
        }
    }

    @Test
    void includedSourcesResourcesAndTheClassPathCountEvenAfterAFailedBuild() {
        box.write(
                "App.java",
                JBangIT.source(
                        "App",
                        "//SOURCES parts/Part.java\n//FILES data.txt",
                        "System.out.println(Part.NAME + new String(App.class.getResourceAsStream(\"data.txt\").readAllBytes()));"));
        box.write("parts/Part.java", "class Part { static String NAME = 1; }");
        box.write("data.txt", "1");
        box.write("lib/text", "plain1");
        box.script(
                "Plain",
                "System.out.println(new String(ClassLoader.getSystemResourceAsStream(\"te\" + \"xt\").readAllBytes()));");
        Running built = box.start("--watch", "App.java");
        Running plain = box.start("--watch", "--class-path", "lib", "Plain.java");

        built.awaitErr("App failed");
        box.write("parts/Part.java", "class Part { static String NAME = \"part\"; }");
        built.awaitOut("part1");
        box.write("data.txt", "2");
        assertThat(built.awaitOut("part2\n")).isEqualTo("part1\npart2\n");

        plain.awaitOut("plain1");
        box.write("lib/text", "plain2");
        assertThat(plain.awaitOut("plain2\n")).isEqualTo("plain1\nplain2\n");
    }

    @Test
    void testsAreBuiltAndRunAgainWithTheLastFailureFirst() throws IOException {
        MavenProjects.copy("coverage", box);
        String test = "package demo; class %s { @org.junit.jupiter.api.Test void test() throws Exception { %s } }";
        box.write(
                "src/test/java/demo/ATest.java",
                test.formatted("ATest", "System.out.println(\"slow\"); Thread.sleep(900);"));
        box.write("src/test/java/demo/BTest.java", test.formatted("BTest", ""));
        box.write("src/test/java/demo/ZTest.java", test.formatted("ZTest", "throw new Error();"));
        Running watch = box.start("test", "--watch", "-j1", "--show-output", "-Djacoco.skip", "?Test");
        watch.awaitErr("watching for changes");

        box.write("src/test/java/demo/ZTest.java", test.formatted("ZTest", "missing();"));
        watch.awaitErr("cannot find symbol");
        box.write("src/test/java/demo/ZTest.java", test.formatted("ZTest", "System.out.println(\"mended\");"));

        assertThat(watch.awaitOut("mended\nslow\n")).isEqualTo("slow\nmended\nslow\n");
    }

    @Test
    void aNeighbourCountsByItsName() {
        assumeTrue(Sandbox.release() >= 22, "Older launchers read one file");
        box.write("lower.java", "class lower { static int n() { return 1; } }");
        box.script("Uses", "System.out.println(\"n\" + lower.n());");
        Running watch = box.start("--watch", "Uses.java");
        watch.awaitOut("n1");

        box.write("lower.java", "class lower { static int n() { return 2; } }");

        assertThat(watch.awaitOut("n2\n")).isEqualTo("n1\nn2\n");
    }

    @Test
    void aScriptThatWritesItsOwnInputDoesNotRunForEver() {
        box.write("lib/log", "");
        box.script(
                "Writes",
                "Files.writeString(Path.of(\"lib/log\"), \"\" + System.nanoTime()); System.out.println(); Thread.sleep(30);");
        Running watch = box.start("--watch", "--class-path", "lib", "Writes.java");

        watch.awaitErr("lib/log has changed during each of the last runs");

        assertThat(watch.awaitOut("\n")).hasLineCount(3);
    }

    @Test
    void optionsThatDescribeOneWholeRunAreRefused() {
        box.script("A", "");
        box.salvo("--watch", "--shard", "1/2", "A.java").refused("--watch", "--shard");
        box.salvo("--watch", "Missing.java").refused("Missing.java");
    }
}
