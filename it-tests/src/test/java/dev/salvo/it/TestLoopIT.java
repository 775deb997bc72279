package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.ClassPrepareRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Editing and testing, again and again. */
class TestLoopIT {
    private static final String SUM = "src/main/java/demo/Sum.java";
    private static final String NEW_MAVEN = "starting a new Maven";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeEach
    void copyProject() throws IOException {
        MavenProjects.copy("loop", box);
    }

    @Test
    void aWarmMavenAndAReadyForkSeeEachEditAndTheLikeliestFailureComesFirst() throws IOException {
        test("--failed").refused("no record of an earlier run");
        test().exited(0);
        assertThat(ran()).startsWith("greets");
        long maven = process("-Dsalvo.maven ");
        long fork = process("-jvmRun");
        assertThat(box.salvo("--status").lines().get(1)).matches("\\d+ +0 +\\d+ MiB +\\d+ MiB .*");

        edit(SUM, "a + b", "a - b");
        assertThat(test().exited(1).err())
                .contains("since " + SUM + " has changed", "FAILED demo.SumTest.adds(int)[1]", "2 passed, 1 failed")
                .doesNotContain(NEW_MAVEN);
        assertThat(ran()).endsWith("greets");
        assertThat(box.read("../fork")).isEqualTo(Long.toString(fork));

        edit(SUM, "a - b", "a + c");
        assertThat(test().exited(2).err()).contains("cannot find symbol", "the Maven build failed");
        edit(SUM, "a + c", "a - b");
        box.write("fixtures/greeting.txt", "bye");
        assertThat(test().exited(1).err())
                .contains("FAILED demo.SumTest.adds(int)[1]", "but was: <bye>")
                .doesNotContain(NEW_MAVEN);
        ran();

        edit(SUM, "a - b", "b + a");
        test("--failed").exited(1);
        assertThat(ran()).containsExactlyInAnyOrder("adds", "greets");
        test("src/test/java/demo/SumTest.java").exited(0);
        assertThat(ran()).containsExactlyInAnyOrder("adds", "holdsAnyway");
        box.write("fixtures/greeting.txt", "hello");
        test("demo.GreetingTest.greets").exited(0);
        assertThat(test("--failed").exited(0).err()).contains("none of these tests failed");
        assertThat(ran()).containsExactly("greets");
        assertThat(process("-Dsalvo.maven ")).isEqualTo(maven);

        // The Enforcer remembers in a static field that it has run a rule.
        edit("pom.xml", "<version>17<", "<version>999<");
        assertThat(test().exited(2).err()).contains(NEW_MAVEN + ", since pom.xml has changed", "RequireJavaVersion");
        assertThat(test().exited(2).err()).contains("RequireJavaVersion").doesNotContain(NEW_MAVEN);
        Running.awaitGone(maven);

        long second = process("-Dsalvo.maven ");
        Running.signal("KILL", second);
        Running.awaitGone(second);
        assertThat(test().exited(2).err()).contains(NEW_MAVEN + ", since the last one has ended", "RequireJavaVersion");
    }

    @Test
    void mocksWorkInAForkThatHasLoadedMockitoAhead() {
        test("MockCase").exited(0);
        assertThat(box.read("../loaded-ahead")).isEqualTo("false");

        // A fork stops loading classes when it is needed, so it may take more than one try.
        Running.until(
                () -> {
                    Running.awaitIdle(process("-jvmRun"));
                    test("MockCase").exited(0);
                    return box.read("../loaded-ahead").equals("true");
                },
                () -> "a fork that has loaded Mockito");
    }

    @Test
    void aRetryRepeatsOnlyWhatFailedAndAFailureShowsWhileItsClassStillRuns() throws Exception {
        box.write("../flake", "");
        Path hang = box.write("../hang", "");
        Running running = box.start("test", "--daemon", "MishapCase", "--retries", "1", "--fail-on-flaky");
        running.awaitErr("FAILED demo.MishapCase.failsOnce");
        Files.delete(hang);

        assertThat(running.finish().exited(1).err())
                .containsOnlyOnce("FAILED demo")
                .contains(
                        "FLAKY demo.MishapCase.failsOnce",
                        "it passed only on a retry",
                        "tests: 3 passed (1 flaky), 0 failed");
        assertThat(ran()).containsExactlyInAnyOrder("failsOnce", "passes", "failsOnce");
        assertThat(MavenProjects.outcomes(box.folder()))
                .containsExactly("MishapCase.failsOnce passed", "MishapCase.passes passed", "MishapCase.waits passed");

        box.write("../hang", "");
        assertThat(test("MishapCase#waits", "--timeout", "5s").exited(124).out())
                .contains("at demo.MishapCase.waits(");

        Files.delete(hang);
        box.write("../flake", "");
        String classPath = "target/test-classes:" + Suites.features();
        assertThat(box.salvo("test", "-cp", classPath, "MishapCase", "--retries", "1")
                        .exited(0)
                        .err())
                .contains("tests: 3 passed (1 flaky)");
        assertThat(ran()).containsExactlyInAnyOrder("failsOnce", "passes", "failsOnce");
    }

    @Test
    void oneAttachReachesTheCodeOfATestOrAScript() throws Exception {
        debug("demo.Sum", "test", "SumTest");
        debug("demo.Sum", "test", "SumTest", "-cp", "target/classes:target/test-classes:" + Suites.features());
        box.script("Plain", "");
        debug("Main", "Plain.java");
        box.salvo("--debug", "Plain.java", "Plain.java").refused("--debug is for one script");
        box.salvo("--debug=http", "Plain.java").refused("'http' is not a port");
    }

    @Test
    void aWatchFollowsWhatTheBuildReadsAndTakesKeysOnATerminal() throws IOException {
        Running watch = box.onTerminal(
                "trap : INT; before=$(stty -g); $SALVO test --watch; [ $before = $(stty -g) ] && echo restored");
        awaitRounds(watch, 1);
        box.write("fixtures/greeting.txt", "bye");
        assertThat(awaitRounds(watch, 2))
                .contains("fixtures/greeting.txt has changed", "FAILED demo.GreetingTest")
                .doesNotContain(NEW_MAVEN);
        ran();

        awaitRounds(watch.type("f"), 3);
        assertThat(ran()).containsExactly("greets");
        awaitRounds(watch.type("\n"), 4);
        assertThat(ran()).hasSize(3).startsWith("greets");
        watch.type("\u0003").awaitOut("restored");
    }

    @Test
    void aWatchTakesWhatTheBuildWritesAmongTheSourcesForNoEdit() throws IOException {
        box.write("templates/Stamp.java", "class Stamp { }");
        edit("pom.xml", "<plugins>", """
                <plugins>
                  <plugin>
                    <artifactId>maven-resources-plugin</artifactId>
                    <executions><execution>
                      <phase>generate-sources</phase>
                      <goals><goal>copy-resources</goal></goals>
                      <configuration>
                        <outputDirectory>src/main/java</outputDirectory>
                        <overwrite>true</overwrite>
                        <resources><resource><directory>templates</directory></resource></resources>
                      </configuration>
                    </execution></executions>
                  </plugin>
                """);
        Running watch = box.onTerminal("$SALVO test --watch");
        assertThat(awaitRounds(watch, 1))
                .containsOnlyOnce("building with Maven")
                .contains("tests: 3 passed");

        edit(SUM, "a + b", "a - b");
        assertThat(awaitRounds(watch, 2))
                .containsOnlyOnce("FAILED demo.SumTest")
                .doesNotContain("Stamp.java");
        box.write("src/main/java/Stamp.java", "class Stamp { edited }");
        assertThat(awaitRounds(watch, 3)).contains("src/main/java/Stamp.java has changed");
        watch.type("\u0003").finish();
    }

    @Test
    void classesThatAreOneJobKeepTheirOrderAndFailFastStopsThem() throws Exception {
        box.write("../hang", "");
        assertThat(test("-Dparallel=classes", "--fail-fast").exited(0).err()).contains("runs as one job");
        List<String> order = ran();
        box.write("fixtures/greeting.txt", "bye");
        edit("src/test/java/demo/GreetingTest.java", "++runs", "runs + 1");
        test("-Dparallel=classes").exited(1);
        assertThat(ran()).containsExactlyElementsOf(order);
        edit(SUM, "a + b", "b + a");
        test("-Dparallel=classes").exited(1);
        assertThat(ran()).containsExactlyElementsOf(order);

        // The other class would never end.
        assertThat(test(
                                "-Dparallel=classes",
                                "-Dsurefire.runOrder=alphabetical",
                                "--fail-fast",
                                "GreetingTest",
                                "MishapCase")
                        .exited(1)
                        .err())
                .contains(
                        "FAILED demo.GreetingTest.greets",
                        "1 test did not pass, so the classes after it did not run",
                        "tests: 0 passed, 1 failed");
        assertThat(MavenProjects.outcomes(box.folder())).contains("GreetingTest.greets failure");
    }

    @Test
    void thePrintedNamesOfAClassAndOfItsNestedClassCanBeGivenTogether() throws IOException {
        box.write("src/test/java/demo/OuterTest.java", """
                package demo;
                import org.junit.jupiter.api.*;
                class OuterTest {
                    @Test void near() throws Exception { Log.ran("near"); }
                    @Nested class Inner {
                        @Test void deep() throws Exception { Log.ran("deep"); }
                        @Test void other() throws Exception { Log.ran("other"); }
                    }
                }
                """);
        String[] names = {"demo.OuterTest.near", "demo.OuterTest$Inner.deep"};
        test(names).exited(0);
        assertThat(ran()).containsExactly("near", "deep");

        box.salvo("test", "-cp", "target/test-classes:" + Suites.features(), names[0], names[1])
                .exited(0);
        assertThat(ran()).containsExactlyInAnyOrder("near", "deep");
    }

    @Test
    void javacIsForkedOnlyWhereThatCanMakeADifference() {
        test("-Dmaven.compiler.fork").exited(0);
        assertThat(test("-Dmaven.compiler.fork").exited(0).err()).doesNotContain("building with Maven");

        box.write("fixtures/META-INF/services/javax.annotation.processing.Processor", "");
        edit(SUM, "a + b", "b + a");
        test("-Dmaven.compiler.fork").exited(0);
        assertThat(test("-Dmaven.compiler.fork").exited(0).err()).contains("the build runs another program");
    }

    @Test
    void aClassThatSurefireRunsShowsItsStacksWhenItTimesOut() {
        box.write("../hang", "");
        Ended run = test("MishapCase#waits", "-Dsurefire.skipAfterFailureCount=9", "--timeout", "10s")
                .exited(124);

        assertThat(run.err()).contains("is handed to Surefire");
        assertThat(run.out()).contains("at demo.MishapCase.waits(");
    }

    private static String awaitRounds(Running watch, int count) {
        Running.until(
                () -> watch.awaitOut("").split("Enter runs all tests", -1).length > count,
                () -> "round " + count + " in " + watch.awaitOut(""));
        return watch.awaitOut("");
    }

    /** Attaches once, and waits until the JVM loads the class. The time limit would long have ended it. */
    private void debug(String className, String... words) throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Running running = box.start(Stream.concat(Stream.of(words), Stream.of("--debug=" + port, "--timeout", "1ms"))
                .toArray(String[]::new));
        running.awaitErr("waiting for a debugger on 127.0.0.1:" + port);
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(each -> each.transport().name().equals("dt_socket"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> address = connector.defaultArguments();
        address.get("hostname").setValue("127.0.0.1");
        address.get("port").setValue(Integer.toString(port));
        VirtualMachine jvm = connector.attach(address);
        ClassPrepareRequest loading = jvm.eventRequestManager().createClassPrepareRequest();
        loading.addClassFilter(className);
        loading.enable();
        for (EventSet events = jvm.eventQueue().remove();
                events.stream().noneMatch(ClassPrepareEvent.class::isInstance);
                events = jvm.eventQueue().remove()) {
            events.resume();
        }
        jvm.dispose();
        running.finish().exited(0);
    }

    private Ended test(String... words) {
        return box.salvo(Stream.concat(Stream.of("test", "--daemon", "-j1"), Stream.of(words))
                .toArray(String[]::new));
    }

    private void edit(String file, String from, String to) {
        box.write(file, box.read(file).replace(from, to));
    }

    /** The tests that have run since the last call. */
    private List<String> ran() throws IOException {
        List<String> tests = box.read("../ran").lines().toList();
        Files.delete(box.path("../ran"));
        return tests;
    }

    /** Waits for a process of the daemon's that has this in its command line. */
    private long process(String word) {
        ProcessHandle daemon = ProcessHandle.of(
                        Long.parseLong(box.salvo("--status").lines().get(1).split(" ", -1)[0]))
                .orElseThrow();
        Supplier<Optional<ProcessHandle>> search = () -> daemon.children()
                .filter(each -> each.info().commandLine().orElse("").contains(word))
                .findAny();
        Running.until(() -> search.get().isPresent(), () -> "a process with " + word);
        return search.get().orElseThrow().pid();
    }
}
