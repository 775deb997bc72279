package dev.salvo.it;

import static dev.salvo.it.Futures.failureOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Task;
import dev.salvo.Worker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Single calls, from the class path that the test runner hides behind a manifest. */
@Timeout(120)
class CallIT {
    private static Salvo salvo;
    private static int counter;

    @TempDir
    Path folder;

    record Point(int x, int y) implements Serializable {}

    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        @SuppressWarnings("serial")
        final Object unserializable = new Object();

        Refusal(String message, Throwable cause) {
            super(message, cause);
        }
    }

    static final class NeedsProperty {
        static final String NAME = "only.in.the.caller";
        static final String VALUE = requireNonNull(System.getProperty(NAME), "unset");

        static Task<String> task() {
            return () -> VALUE;
        }
    }

    @BeforeAll
    static void open() {
        salvo = Salvo.builder().workers(2).display(Display.none()).build();
    }

    @AfterAll
    static void close() {
        salvo.close();
    }

    @Test
    void aTaskRunsInAnotherJvmWithCopiesOfWhatItCaptures() {
        CompletableFuture<Long> pid = salvo.call(() -> ProcessHandle.current().pid());
        assertThat(pid.join()).isNotEqualTo(Futures.pid());

        Point point = new Point(3, 4);
        assertThat(salvo.call(() -> new Point(point.y(), point.x())).join()).isEqualTo(new Point(4, 3));
        assertThat(salvo.<String>call(() -> null).join()).isNull();
    }

    @Test
    void aTaskSeesTheCallersResourcesAndAssertionStatus() {
        String name = "/fidelity/ExitCode.java";
        assertThat(salvo.call(() -> CallIT.class.getResource(name).toString()).join())
                .isEqualTo(CallIT.class.getResource(name).toString());
        assertThat(salvo.<URL>call(() -> CallIT.class.getResource("absent")).join())
                .isNull();
        assertThat(salvo.call(() -> CallIT.class.desiredAssertionStatus()).join())
                .isEqualTo(CallIT.class.desiredAssertionStatus());
    }

    @Test
    void tasksOnOneAgentShareStaticsAndNeverSeeTheCallers() {
        counter = 100;
        try (Salvo one = Salvo.builder().workers(1).build();
                Salvo fresh = Salvo.builder().fresh(true).build()) {
            assertThat(List.of(
                            one.call(() -> ++counter).join(),
                            one.call(() -> ++counter).join()))
                    .containsExactly(1, 2);
            assertThat(List.of(
                            fresh.call(() -> ++counter).join(),
                            fresh.call(() -> ++counter).join()))
                    .containsExactly(1, 1);
        }
        assertThat(counter).isEqualTo(100);
    }

    @Test
    void anExceptionArrivesAsItsOwnTypeWithItsTraceAndCause() {
        Throwable failure = failureOf(salvo.call(CallIT::refuse));
        assertThat(failure).isInstanceOf(Refusal.class).hasMessage("no").hasCauseInstanceOf(IOException.class);
        assertThat(failure.getStackTrace()[0].getMethodName()).isEqualTo("refuse");
        assertThat(failureOf(salvo.call(() -> new long[Integer.MAX_VALUE].length)))
                .isInstanceOf(OutOfMemoryError.class);
    }

    private static Object refuse() throws Refusal {
        throw new Refusal("no", new IOException("why"));
    }

    @Test
    void aClassThatCannotBeInitializedInTheAgentSaysWhy() {
        System.setProperty(NeedsProperty.NAME, "set");
        assertThat(failureOf(salvo.call(NeedsProperty.task()))).hasMessageContainingAll("static initializer", "unset");
        System.clearProperty(NeedsProperty.NAME);
    }

    @Test
    void anExitOrACrashFailsThatFutureAlone() throws IOException {
        String go = folder.resolve("go").toString();
        CompletableFuture<String> bystander = salvo.call(() -> {
            Futures.await(go);
            return "fine";
        });
        for (int code : new int[] {0, 3}) {
            assertThat(failureOf(salvo.call(() -> Futures.exit(code))))
                    .isInstanceOfSatisfying(RunFailedException.class, e -> {
                        assertThat(e.exitCode()).isEqualTo(code);
                        assertThat(e.signal()).isNull();
                    });
        }
        assertThat(failureOf(salvo.call(Futures::crash)))
                .isInstanceOfSatisfying(
                        RunFailedException.class, e -> assertThat(e.signal()).isEqualTo("SIGKILL"));
        Files.createFile(Path.of(go));
        assertThat(bystander.join()).isEqualTo("fine");
    }

    @Test
    void cancellingOrTimingOutEndsTheProcess() throws IOException {
        String first = folder.resolve("first").toString();
        String second = folder.resolve("second").toString();
        CompletableFuture<Object> cancelled = salvo.call(() -> Futures.announceAndSpin(first));
        CompletableFuture<Object> late = salvo.call(() -> Futures.announceAndSpin(second));
        List<Long> pids = List.of(Futures.announced(first), Futures.announced(second));

        cancelled.cancel(true);
        assertThat(failureOf(late.orTimeout(1, TimeUnit.MILLISECONDS))).isInstanceOf(TimeoutException.class);
        pids.forEach(Running::awaitGone);
        assertThat(failureOf(salvo.call(Futures::spin, Duration.ofMillis(50)))).isInstanceOf(TimeoutException.class);
    }

    @Test
    void whatCannotBeCopiedFailsWithItsClassOrTheLimit() {
        Optional<String> optional = Optional.empty();
        CompletableFuture<Boolean> capture = salvo.call(() -> optional.isEmpty());
        assertThat(capture).isCompletedExceptionally();
        assertThat(failureOf(capture))
                .isInstanceOf(SalvoException.class)
                .hasMessageContainingAll("the task", "java.util.Optional");
        assertThat(failureOf(salvo.call(Thread::currentThread)))
                .hasMessageContainingAll("the result", "java.lang.Thread");

        byte[] large = new byte[32 << 20];
        assertThat(failureOf(salvo.call(() -> large.length))).hasMessageContainingAll("the task", "32 MiB");
        assertThat(failureOf(salvo.call(() -> new byte[32 << 20]))).hasMessageContainingAll("the result", "32 MiB");
        byte[] fitting = new byte[31 << 20];
        assertThat(salvo.call(() -> fitting).join().length).isEqualTo(fitting.length);
    }

    @Test
    void tasksStartTasksOnAFullPoolWithAnAgentForEachLevel() {
        try (Salvo one = Salvo.builder().workers(1).build()) {
            List<Long> leaves = one.call(() -> leaves(one, 2)).join();
            assertThat(leaves).hasSize(9).doesNotContain(Futures.pid());
            assertThat(Set.copyOf(leaves)).hasSizeLessThanOrEqualTo(2);
            assertThat(one.call(() -> ((RunFailedException) failureOf(one.call(() -> Futures.exit(4)))).exitCode())
                            .join())
                    .isEqualTo(4);
        }
    }

    private static List<Long> leaves(Salvo pool, int depth) {
        return depth == 0
                ? List.of(Futures.pid())
                : pool.map(List.of(1, 2, 3), n -> leaves(pool, depth - 1)).join().stream()
                        .flatMap(List::stream)
                        .toList();
    }

    @Test
    void theTasksOfATaskEndWithIt() {
        Salvo pool = salvo;
        String file = folder.resolve("child").toString();
        Running.awaitGone(pool.call(() -> {
                    pool.call(() -> Futures.announceAndSpin(file));
                    return Futures.announced(file);
                })
                .join());
    }

    @Test
    void overlappingCallsFollowTheDisplay() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String done = folder.resolve("done").toString();
        try (Salvo ordered = Salvo.builder()
                .workers(2)
                .display(Display.ordered().prefix("index").to(out, out))
                .build()) {
            CompletableFuture<Boolean> first = ordered.call(() -> {
                Futures.await(done);
                return System.out.printf("first%n").checkError();
            });
            ordered.call(() -> System.out.printf("second%n").checkError())
                    .thenRun(() -> Path.of(done).toFile().mkdir());
            first.join();
        }
        assertThat(out.toString(UTF_8)).isEqualTo("[0] first\n[1] second\n");
    }

    @Test
    void closingCancelsWhatIsLeft() {
        Salvo closing = Salvo.builder().workers(1).build();
        List<CompletableFuture<?>> left =
                List.of(closing.call(Futures::spin), closing.map(List.of(1, 2), n -> Futures.spin()));
        closing.close();
        assertThat(left).allMatch(CompletableFuture::isCancelled);
        assertThatIllegalStateException()
                .isThrownBy(() -> closing.call(() -> 1))
                .withMessageContaining("closed");
    }

    @Test
    void messagesGoBothWaysInOrder() throws InterruptedException {
        List<Note.Kind> kinds = new CopyOnWriteArrayList<>();
        Job echo = Task.job(() -> {
            Worker worker = Worker.current();
            worker.log("ready");
            while (worker.receive() instanceof Point point) {
                worker.send(point.x());
            }
            return "over";
        });
        Run run = salvo.start(List.of(echo, Task.job(CallIT::refuse)), Rules.defaults(), new Listener() {
            @Override
            public void noted(JobHandle job, Note note) {
                kinds.add(note.kind());
            }
        });
        JobHandle job = run.jobs().get(0);
        IntStream.range(0, 2000).forEach(n -> job.send(new Point(n, n)));
        for (int n = 0; n < 2000; n++) {
            assertThat(job.receive()).isEqualTo(n);
        }
        job.send("stop");
        assertThat(job.receive()).isNull();

        List<Result> results = run.await();
        assertThat(kinds).hasSize(2001).startsWith(Note.Kind.LOG, Note.Kind.SEND);
        assertThat(results.get(0).value()).isEqualTo("over");
        assertThat(results.get(1).value()).isInstanceOf(Refusal.class);
        assertThat(results.get(1)).hasToString("task failed: it threw " + Refusal.class.getName() + ": no");
        assertThatIllegalStateException().isThrownBy(Worker::current).withMessageContaining("no caller");
    }
}
