package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.os.TempFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Gradle runs the classes that Salvo chooses. The tests share a project and its daemon, with both of Gradle's caches on. */
class GradleIT {
    private static final Sandbox BOX = new Sandbox();

    @BeforeAll
    static void copy() throws IOException {
        BOX.beforeEach(null);
        Tools.putOnPath("salvo.gradle", BOX);
        MavenProjects.copy(Suites.RESOURCES.resolve("gradle"), "", BOX);
        BOX.env(
                "GRADLE_USER_HOME",
                Sandbox.PROJECT.resolve("it-tests/target/gradle").toString());
    }

    @AfterAll
    static void clean() {
        if (Files.exists(BOX.path("build.gradle"))) {
            BOX.shell("gradle --stop");
        }
        BOX.afterEach(null);
    }

    private static Ended test(String... arguments) {
        return BOX.salvo(Stream.concat(
                        Stream.of("test", "--report", "report.json", "--junit-xml", "all.xml"), Stream.of(arguments))
                .toArray(String[]::new));
    }

    private static List<String> outcomes() throws Exception {
        return SurefireXml.read(BOX.path("all.xml")).outcomes().stream()
                .map(outcome -> outcome.replaceAll("demo\\.|\\(\\)", ""))
                .sorted()
                .toList();
    }

    @Test
    void aFailureInOneProjectLeavesTheOthersRunningAndTasksThatAreUpToDateStillHaveRows() throws Exception {
        for (int round = 0; round < 2; round++) {
            assertThat(test("-Pmode=bad").exited(1).err()).contains("FAILED demo.ModeTest.isGood");

            assertThat(BOX.report().column("id"))
                    .containsExactly(":app@test/demo.ModeTest", ":lib@test/demo.SumShould", ":lib@test/demo.TwiceTest");
            assertThat(outcomes())
                    .containsExactly(
                            "ModeTest.isGood failure",
                            "ModeTest.plain passed",
                            "SumShould$Always.add passed",
                            "TwiceTest.doubles passed");
        }
        assertThat(test("-Pmode=bad", "--rerun-failed", "report.json", "--exclude-tag", "any() | none()")
                        .exited(1)
                        .err())
                .contains("demo.ModeTest failed: its failed tests did not run again");
    }

    @Test
    void aPartialRunNeverCountsAsTheWholeTask() throws Exception {
        test("-Pmode=bad", "ModeTest#plain").exited(0);
        assertThat(outcomes()).containsExactly("ModeTest.plain passed");
        test("TwiceTest", "--gradle-arg=--configuration-cache", "--gradle-arg=--console=plain")
                .exited(0);

        BOX.shell("gradle test --continue -Pmode=bad").exited(1);

        assertThat(BOX.path("lib/build/test-results/test"))
                .isDirectoryContaining(file -> file.toString().contains("SumShould"));
    }

    @Test
    void tagsOnlyNarrowWhatTheBuildChooses() throws Exception {
        test("--include-tag", "mode | live", "-pl", "app").exited(0);

        assertThat(outcomes()).containsExactly("ModeTest.isGood passed");
    }

    @Test
    void aClassThatEndsItsJvmFailsWhateverAnEarlierRunReported() {
        test().exited(0);
        assertThat(test("-Dcrash").exited(1).err()).contains("demo.ModeTest failed: Gradle did not finish it");

        assertThat(BOX.report().column("status")).containsExactly("failed", "passed", "passed");
    }

    @Test
    void aTaskWithADebuggerIsNeverUpToDate() {
        String debugger = "--jvm-option=-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";
        test("ModeTest", debugger).exited(0);

        assertThat(test("ModeTest", debugger, "--show-output").exited(0).lines())
                .contains("> Task :app:test");
    }

    @Test
    void aClassThatTimesOutShowsItsStacks() {
        test("ModeTest").exited(0);

        assertThat(test("ModeTest", "-Dhang", "--timeout", "15s").exited(124).out())
                .contains("at demo.ModeTest.isGood(");
    }

    @Test
    void aProjectThatDoesNotCompileFailsTheRunAndTheOthersAreTested() throws IOException {
        Path broken = BOX.write("app/src/test/java/Broken.java", "no Java at all");
        try {
            assertThat(test().exited(1).err()).contains("Broken.java:1", ":app:compileTestJava failed");
            assertThat(BOX.report().column("status")).containsExactly("passed", "passed", "failed");
        } finally {
            Files.delete(broken);
        }
    }

    @Test
    void shardsOfACheckRunEveryTaskOnceAndTheMergeChecksCoverage() throws Exception {
        for (String shard : List.of("1", "2")) {
            assertThat(test("--verify", "--shard", shard + "/2", "--report", "../" + shard + ".json")
                            .exited(0)
                            .err())
                    .contains("left for salvo merge: :lib:jacocoTestCoverageVerification");
            TempFolder.deleteTree(BOX.path("lib/build"));
        }

        BOX.salvo("merge", "--junit-xml", "all.xml", "../1.json", "../2.json").exited(0);

        assertThat(outcomes())
                .containsExactly(
                        "ModeTest.isGood passed",
                        "ModeTest.live passed",
                        "ModeTest.plain passed",
                        "SumShould$Always.add passed",
                        "TwiceTest.doubles passed");
        Path unused = BOX.write("lib/src/main/java/Unused.java", "class Unused {}");
        try {
            assertThat(BOX.salvo("merge", "../1.json", "../2.json").exited(1).err())
                    .contains("Rule violated");
        } finally {
            Files.delete(unused);
        }
    }
}
