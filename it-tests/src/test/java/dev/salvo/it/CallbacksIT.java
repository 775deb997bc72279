package dev.salvo.it;

import static dev.salvo.it.Futures.failureOf;
import static dev.salvo.it.Futures.sneak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.salvo.Calls;
import dev.salvo.Display;
import dev.salvo.Graph;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.Snapshot;
import dev.salvo.Task;
import dev.salvo.Tasks;
import dev.salvo.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a program's own code may do in Salvo's callbacks, and what closing then does. A fault here is a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallbacksIT {
    private static final Job ENDLESS = Job.shell("echo up; exec sleep 600");

    /** It writes more than is buffered, so it holds its slot for as long as its listener is busy. */
    private static final Job TALKATIVE = Job.shell("head -c 3000000 /dev/zero");

    private static Salvo salvo;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeAll
    static void open() {
        salvo = oneSlot();
    }

    @AfterAll
    static void close() {
        salvo.close();
    }

    private static Salvo oneSlot() {
        return Salvo.builder().workers(1).display(Display.none()).build();
    }

    private static Run start(Salvo pool, Job job, Consumer<JobHandle> onFirstOutput) {
        AtomicBoolean called = new AtomicBoolean();
        return pool.start(List.of(job), Rules.defaults(), new Listener() {
            @Override
            public void output(JobHandle from, Stream stream, byte[] bytes) {
                if (!called.getAndSet(true)) {
                    onFirstOutput.accept(from);
                }
            }
        });
    }

    private static Tasks<Integer> logging() {
        return Tasks.map(List.of(1), n -> {
            Worker.current().log("hello");
            return n;
        });
    }

    @Test
    void aCheckedExceptionFromAListenerOrCollectorIsTheCauseOfTheFailure() {
        IOException full = new IOException("disk full");

        Run run = start(salvo, ENDLESS, job -> sneak(full));

        assertThat(failureOf(run.future()))
                .isInstanceOf(RunFailedException.class)
                .cause()
                .isSameAs(full);
        assertThat(run.await().get(0).reason()).isEqualTo("stopped because a listener failed");
        assertThat(failureOf(salvo.callAll(logging().collector(note -> sneak(full)))))
                .isSameAs(full);
    }

    @Test
    void anExceptionThatCannotDescribeItselfStillFailsEveryStage() {
        Calls<Integer> collected = salvo.callAll(logging().collector(note -> sneak(new Futures.Speechless())));
        CompletableFuture<Object> called = salvo.call(() -> sneak(new Futures.Speechless()));

        for (CompletableFuture<?> future : List.of(collected, called)) {
            assertThat(failureOf(future.thenApply(value -> value)).getCause() instanceof Futures.Speechless)
                    .isTrue();
        }
    }

    @Test
    void theResultIsCompleteWhenFinishedIsCalledAndAStageMayReadTheExitCode() {
        List<Result> joined = new ArrayList<>();
        Run run = salvo.start(List.of(Job.shell("cat").input(Job.Input.PIPE)), Rules.defaults(), new Listener() {
            @Override
            public void finished(JobHandle job, Result result) {
                joined.add(job.result().join());
            }
        });
        CompletableFuture<Integer> code = run.future().thenApply(results -> run.exitCode());

        assertThat(catchThrowable(run.jobs().get(0).stdin()::close)).isNull();

        assertThat(code.join()).isZero();
        assertThat(joined).isEqualTo(run.await());
    }

    @Test
    void aWaitThatCouldNeverEndThrows() {
        CompletableFuture<Calls<Integer>> self = new CompletableFuture<>();
        self.complete(salvo.callAll(logging().collector(note -> self.join().join())));
        Run run = start(salvo, ENDLESS, job -> job.result().join());

        assertThat(failureOf(self.join())).isInstanceOf(IllegalStateException.class);
        assertThat(failureOf(run.future())).hasMessageContaining("cannot wait for its own run");
    }

    @Test
    void twoListenersThatWaitForEachOtherAreToldSo() {
        Run outer = start(salvo, ENDLESS, job -> {
            Run inner = start(salvo, Job.shell("echo"), other -> job.result().join());
            sneak(failureOf(inner.future()));
        });

        assertThat(failureOf(outer.future())).hasMessageContaining("cannot wait for each other");
    }

    @Test
    void aListenerMayWaitForACallThoughItsOwnJobHasTheOnlySlot() {
        List<Integer> answers = new ArrayList<>();

        Run seen = start(salvo, ENDLESS, job -> {
            answers.add(salvo.call(() -> 1).join());
            job.kill("TERM");
        });
        seen.await();
        Run unseen = start(salvo, TALKATIVE, job -> {
            CompletableFuture<Integer> call = salvo.call(() -> 2);
            CompletableFuture.allOf(call).join();
            answers.add(call.join());
        });

        assertThat(unseen.exitCode()).isZero();
        assertThat(answers).containsExactly(1, 2);
    }

    @Test
    void aCollectorWithinATaskMayWaitForAnotherTask() {
        Salvo pool = salvo;
        Task<List<Integer>> task = () -> {
            List<Integer> answers = new ArrayList<>();
            pool.callAll(logging()
                            .collector(note -> answers.add(pool.call(() -> 7).join())))
                    .join();
            return answers;
        };

        assertThat(pool.call(task).join()).containsExactly(7);
    }

    @Test
    void aFailureThatCrossedFromANestedCallHasAListOfResults() {
        Salvo pool = salvo;

        Throwable failure =
                failureOf(pool.call(() -> pool.call(() -> Futures.exit(4)).join()));

        assertThat(failure).isInstanceOfSatisfying(RunFailedException.class, error -> {
            assertThat(error.exitCode()).isEqualTo(4);
            assertThat(error.results()).isEmpty();
        });
    }

    @Test
    void aListenerMayCloseThePool() {
        Salvo pool = oneSlot();

        Run run = start(pool, ENDLESS, job -> pool.close());

        assertThat(run.await().get(0).status()).isEqualTo(Result.Status.KILLED);
        pool.close();
        assertThat(pool.snapshot()).isEqualTo(new Snapshot(0, 0, 0));
    }

    @Test
    void aSecondCloseWaitsForTheJobsToo() {
        Salvo pool = oneSlot();
        CompletableFuture<Boolean> closing = new CompletableFuture<>();
        Run run = pool.start(
                List.of(Job.shell("trap '' TERM; echo up; sleep 600")),
                Rules.defaults().killTimeout(Duration.ofMillis(300)),
                new Listener() {
                    @Override
                    public void output(JobHandle job, Stream stream, byte[] bytes) {
                        pool.close();
                        closing.complete(true);
                    }
                });

        closing.join();
        pool.close();

        assertThat(run.jobs().get(0).state()).isEqualTo(JobHandle.State.FINISHED);
    }

    @Test
    void closingEndsAGraphThatWaitsForAFutureAndRefusesAllLaterRequests() {
        Salvo pool = oneSlot();
        CompletableFuture<Object> reply = new CompletableFuture<>();
        CompletableFuture<Graph.Outcome> graph =
                pool.run(Graph.empty().future("reply", reply).task("render", in -> 1, "reply"));

        pool.close();

        assertThat(graph).isDone();
        assertThat(graph.join().failures().get("reply")).isInstanceOf(CancellationException.class);
        assertThat(graph.join().skipped()).containsExactly("render");
        assertThat(reply).isNotDone();
        List<Runnable> requests = List.of(
                () -> pool.run(Graph.empty().future("reply", reply)),
                () -> pool.start(List.of(ENDLESS), Rules.defaults()),
                () -> pool.call(() -> 1),
                () -> pool.call(() -> reply.isDone()),
                () -> pool.map(List.of(1), n -> n),
                () -> pool.asCompleted(List.<Task<Integer>>of(() -> 1).iterator(), 1),
                () -> pool.prefetch(Runnable.class, () -> {}, Runnable::run),
                pool::warmUp);
        requests.forEach(request -> assertThatThrownBy(request::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("this Salvo is closed"));
    }

    @Test
    void aCallbackMayExitWhileAShutdownHookClosesThePool() {
        Path program = box.write("Exit.java", """
                import dev.salvo.*;
                import java.util.List;

                class Exit {
                    public static void main(String[] args) {
                        Salvo salvo = Salvo.builder().build();
                        Runtime.getRuntime().addShutdownHook(new Thread(salvo::close));
                        salvo.start(List.of(Job.shell("sleep 600")), Rules.defaults(), new Listener() {
                            public void started(JobHandle job) {
                                System.exit(7);
                            }
                        }).await();
                    }
                }
                """);

        box.launch(List.of(
                        Sandbox.JDK.resolve("bin/java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Sandbox.DISTRIBUTION + "/lib/*",
                        program.toString()))
                .finish()
                .exited(7);
    }
}
