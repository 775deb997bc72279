package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fresh JVMs that run cached classes. {@link FidelityIT} compares their results with those of {@code java}. */
class FreshJvmIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aFreshJvmHasTheLaunchersPropertiesAndFramesAndDoesNotCompile() {
        box.write("tool", """
                #!/usr/bin/java --source 17
                public class Tool {
                    public static void main(String[] args) {
                        // Javac may have asked for the time zone, which then shows as a property.
                        java.util.TimeZone.getDefault();
                        System.out.println(new java.util.TreeMap<>(System.getProperties()));
                        StackWalker.getInstance().forEach(System.out::println);
                        System.out.println(Tool.class.getClassLoader().getClass());
                        throw new IllegalStateException(new Error());
                    }
                }
                """);
        Ended java = box.shell("\"$JAVA_HOME/bin/java\" --source 17 tool x");

        for (String cached : List.of("false", "true")) {
            Ended ended = box.salvo("-q", "--report", "report.json", "tool", "--", "x")
                    .exited(1);

            assertThat(ended.out() + ended.err()).isEqualTo(java.out() + java.err());
            assertThat(box.report().column("isolation")).containsExactly("fresh");
            assertThat(box.report().column("cached")).containsExactly(cached);
        }
    }

    @Test
    void whatWasCachedForAWarmAgentServesAFreshJvmUntilItIsEdited() {
        box.script("Plain", "Runnable say = () -> System.out.print(\"old \" + args.length); say.run();");
        box.salvo("Plain.java").exited(0);

        assertThat(box.salvo("--isolation", "fresh", "--report", "report.json", "Plain.java")
                        .out())
                .isEqualTo("old 0");
        assertThat(box.report().column("cached")).containsExactly("true");

        box.script("Plain", "System.out.print(\"new\");");
        assertThat(box.salvo("--isolation", "fresh", "Plain.java").out()).isEqualTo("new");
    }

    @Test
    void aScriptThatReadsItsCommandLineGetsTheRealOne() {
        box.script("Line", "System.out.print(List.of(ProcessHandle.current().info().arguments().get()));");

        assertThat(box.salvo("Line.java").exited(0).out()).isEqualTo("[Line.java]");
    }

    @Test
    void inALargeRunAScriptThatRetiredItsAgentGetsAPlainJvm() {
        box.script(
                "Leaves",
                "Thread t = new Thread(java.util.concurrent.locks.LockSupport::park); t.setDaemon(true); t.start();");

        box.shell("\"$SALVO\" --workers 1 --report report.json Leaves.java ::: $(seq 8)")
                .exited(0);

        assertThat(box.report().column("isolationReason").subList(1, 8))
                .containsOnly("in an earlier run it left the thread Thread-0");
        box.salvo("--report", "report.json", "Leaves.java").exited(0);
        assertThat(box.report().column("isolation")).containsExactly("exclusive");
    }

    @Test
    void aDaemonStartsAJvmAheadThatServesOnlyAJobWithTheSameVariablesAndClassPath() {
        box.script("Own", """
                StackWalker.getInstance();
                System.out.println(System.getenv("WORD") + List.of(args) + System.in.read()
                        + new String(ClassLoader.getSystemResourceAsStream("note").readAllBytes()));
                System.exit(3);""");
        box.write("one/note", "one");
        box.write("two/note", "two");
        box.shell("ln -s one current").exited(0);
        ownJvmOnDaemon("a", "a[é, ]-1one");
        String ahead = spareAfter(() -> ownJvmOnDaemon("a", "a[é, ]-1one"), "");

        assertThat(ownJvmOnDaemon("b", "b[é, ]-1one")).isNotEqualTo(ahead);
        String next =
                spareAfter(() -> assertThat(ownJvmOnDaemon("a", "a[é, ]-1one")).isEqualTo(ahead), ahead);
        box.shell("ln -sfn two current").exited(0);
        assertThat(ownJvmOnDaemon("a", "a[é, ]-1two")).isNotEqualTo(next);

        box.salvo("--stop").exited(0);
        Running.awaitGone(Long.parseLong(next));
    }

    /** Returns the job's process id. */
    private String ownJvmOnDaemon(String word, String expected) {
        box.write("run.sh", "\"$SALVO\" --daemon -q --report report.json -cp current Own.java -- é '' </dev/null");
        assertThat(box.env("WORD", word).shell("sh run.sh").exited(3).lines()).containsExactly(expected);
        return box.report().column("pid").get(0);
    }

    /** Waits for a JVM that waits for a job in this test's folder. */
    private String spareAfter(Runnable command, String earlier) {
        command.run();
        Supplier<Optional<String>> spare = () -> ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains("FreshMain --wait"))
                .map(process -> Long.toString(process.pid()))
                .filter(pid -> !pid.equals(earlier) && isInFolder(pid))
                .findFirst();
        Running.until(() -> spare.get().isPresent(), () -> "a JVM that waits");
        return spare.get().orElseThrow();
    }

    private boolean isInFolder(String pid) {
        try {
            return Files.isSameFile(Path.of("/proc", pid, "cwd"), box.folder());
        } catch (IOException ended) {
            return false;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFreshScriptExchangesMessagesAndSetsItsValue(boolean cache) throws InterruptedException {
        Path script = box.script("Talks", """
                var worker = dev.salvo.Worker.current();
                for (int i = 0; i < 40; i++) worker.store("large", new byte[50_000]);
                Thread.currentThread().interrupt();
                worker.send("ready " + worker.index());
                Thread.interrupted();
                worker.result(worker.receive() + "!");
                Runtime.getRuntime().halt(0);""");
        try (Salvo salvo = Salvo.builder()
                .fresh(true)
                .cache(cache)
                .cacheDirectory(box.cache())
                .classPath(Sandbox.DISTRIBUTION + "/lib/*")
                .build()) {
            JobHandle job = salvo.start(List.of(Job.script(script)), Rules.defaults())
                    .jobs()
                    .get(0);

            assertThat(job.receive()).isEqualTo("ready 0");
            job.send("hello");

            assertThat(job.result().join().value()).isEqualTo("hello!");
            assertThat(job.result().join().isolation()).isEqualTo(Result.Isolation.FRESH);
        }
    }
}
