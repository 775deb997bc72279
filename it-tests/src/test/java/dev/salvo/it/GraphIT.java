package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.Graph;
import dev.salvo.Job;
import dev.salvo.Recording;
import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs, and prefetch. */
@Timeout(120)
class GraphIT {
    private static Salvo salvo;

    @TempDir
    Path folder;

    interface Service {
        long pid(int[] key);

        String meet(String mine, String other) throws IOException;
    }

    static class Local implements Service {
        int calls;

        @Override
        public long pid(int[] key) {
            calls++;
            return Futures.pid();
        }

        @Override
        public String meet(String mine, String other) throws IOException {
            return Futures.meet(mine, other);
        }
    }

    static final class Portable extends Local implements Serializable {
        private static final long serialVersionUID = 1L;
    }

    @BeforeAll
    static void open() {
        salvo = Salvo.builder()
                .workers(2)
                .cache(false)
                .classPath(Sandbox.DISTRIBUTION + "/lib/*")
                .build();
    }

    @AfterAll
    static void close() {
        salvo.close();
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void independentStepsRunAtOnceAndOthersGetTheirResults() throws IOException {
        String a = file("a");
        String b = file("b");
        Path script = Files.writeString(folder.resolve("Step.java"), """
                import dev.salvo.Worker;
                class Step {
                    public static void main(String[] args) {
                        java.util.Map<String, Object> in = Worker.current().context();
                        Worker.current().result(args[0] + in.get("both"));
                    }
                }
                """);
        Graph inner = Graph.empty().task("twice", in -> in.get("script") + "!", "script");
        Graph graph = Graph.empty()
                .task("both", in -> in.get("a") + "" + in.get("b"), "a", "b")
                .task("a", in -> Futures.meet(a, b))
                .task("b", in -> Futures.meet(b, a))
                .script("script", Job.script(script).arguments(List.of("{1}-")), "both")
                .graph("inner", inner, "script");
        Graph.Outcome outcome = salvo.run(graph).join();
        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.values()).hasToString("{both=ab, a=a, b=b, script=ab-ab, inner={twice=ab-ab!}}");
    }

    @Test
    void whatDependsOnAFailureIsSkippedAndTheRestGoesOn() {
        CompletableFuture<String> mine = new CompletableFuture<>();
        CompletableFuture<Graph.Outcome> run = salvo.run(Graph.empty()
                .graph("bad", Graph.empty().task("parse", in -> Integer.parseInt("x")))
                .script("exits", Job.shell("exit 3"))
                .task("child", in -> 1, "bad")
                .task("grandchild", in -> 1, "child", "mine")
                .future("mine", mine)
                .task("good", in -> in.get("mine"), "mine"));
        mine.complete("joined");
        Graph.Outcome outcome = run.join();
        assertThat(outcome.values()).isEqualTo(Map.of("mine", "joined", "good", "joined"));
        assertThat(outcome.failures().get("bad")).isInstanceOf(NumberFormatException.class);
        assertThat(((RunFailedException) outcome.failures().get("exits")).exitCode())
                .isEqualTo(3);
        assertThat(outcome.skipped()).containsExactly("child", "grandchild");
    }

    @Test
    void aHaltStopsRunningStepsButNotTheCallersFutures() {
        String file = file("spinning");
        CompletableFuture<String> mine = new CompletableFuture<>();
        Graph.Outcome outcome = salvo.run(Graph.empty()
                        .graph("slow", Graph.empty().task("spin", in -> Futures.announceAndSpin(file)))
                        .future("mine", mine)
                        .task("halt", in -> Graph.halt(Futures.announced(file)))
                        .task("after", in -> 1, "halt"))
                .join();
        assertThat(outcome.haltedBy()).isEqualTo("halt");
        assertThat(outcome.skipped()).containsExactly("slow", "mine", "after");
        assertThat(mine).isNotDone();
        Running.awaitGone((long) outcome.values().get("halt"));
    }

    @Test
    void anUnsoundGraphIsRefusedBeforeAnythingRuns() {
        String file = file("ran");
        Graph sound = Graph.empty()
                .task("first", in -> Files.createFile(Path.of(file)).toString());
        Graph cycle =
                Graph.empty().task("tail", in -> 1, "a").task("a", in -> 1, "b").task("b", in -> 1, "a");
        Map.of(
                        "cycle: a -> b -> a", sound.graph("inner", cycle),
                        "'a' requires 'typo'", sound.task("a", in -> 1, "typo"),
                        "two steps are named 'first'", sound.task("first", in -> 1),
                        "Absent.java", sound.script("a", Job.script(folder.resolve("Absent.java")), "first"))
                .forEach((words, graph) -> assertThatThrownBy(() -> salvo.run(graph))
                        .isInstanceOf(SalvoException.class)
                        .hasMessageContaining(words));
        assertThat(salvo.run(Graph.empty()).join().values()).isEmpty();
        // Had any of them started it, the file would be in the way.
        assertThat(salvo.run(sound).join().failures()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void recordedCallsRunAtOnceAndAreAnsweredFromTheirResults(boolean serializable, boolean byClass)
            throws IOException {
        Local service = serializable ? new Portable() : new Local();
        Recording<Service> recording = recorder -> {
            recorder.meet(file("a"), file("b"));
            recorder.meet(file("b"), file("a"));
            recorder.meet(file("no/such"), "");
            recorder.pid(new int[] {1});
        };
        Service proxy = byClass
                ? salvo.prefetch(Local.class, service, recording::record)
                : salvo.prefetch(Service.class, service, recording);
        assertThat(proxy.meet(file("a"), file("b")) + proxy.meet(file("a"), file("b")))
                .isEqualTo("aa");
        // Left running, this call would outlive the folder that it looks in, and keep a slot from the next test.
        assertThat(proxy.meet(file("b"), file("a"))).isEqualTo("b");
        assertThatThrownBy(() -> proxy.meet(file("no/such"), "")).isInstanceOf(NoSuchFileException.class);
        assertThat(proxy.pid(new int[] {1}) == Futures.pid()).isNotEqualTo(serializable);
        assertThat(proxy.pid(new int[] {2})).isEqualTo(Futures.pid());
        assertThat(service.calls).isEqualTo(serializable ? 1 : 2);
        assertThat(List.of(service, proxy).indexOf(proxy)).isOne();
    }
}
