package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import java.nio.file.Path;
import java.util.List;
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
