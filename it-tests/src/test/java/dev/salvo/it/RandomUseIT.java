package dev.salvo.it;

import static dev.salvo.it.Futures.sneak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.salvo.Display;
import dev.salvo.Graph;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.Signal;
import dev.salvo.Snapshot;
import dev.salvo.Task;
import dev.salvo.Tasks;
import dev.salvo.Worker;
import dev.salvo.it.PoolModel.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Uses a pool at random, from several threads and from within every sort of callback, and holds the outcome against a
 * {@link PoolModel}. The seed fixes what each thread and callback chooses, though not how they interleave. Set {@code
 * -Dseeds=200} for a longer search.
 */
class RandomUseIT {
    private static final int THREADS = 3;
    private static final int STEPS = 12;

    /** Callbacks act too, but those of what a callback has started, to this depth, only look on. */
    private static final int MAX_DEPTH = 2;

    private final PoolModel model = new PoolModel();
    private final List<JobHandle> handles = new CopyOnWriteArrayList<>();
    private final List<ProcessHandle> agents = new CopyOnWriteArrayList<>();
    private Salvo salvo;

    static LongStream seeds() {
        return LongStream.rangeClosed(Long.getLong("firstSeed", 1), Long.getLong("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void everyFutureCompletesAsTheModelAllowsAndCloseReturns(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Display display = pick(random, List.of(Display.interleaved(), Display.ordered(), Display.chunked()));
        salvo = Salvo.builder()
                .workers(2)
                .concurrency(1 + random.nextInt(3))
                .freshStatics(random.nextInt(4) == 0)
                .display(display.to(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()))
                .build();
        try {
            List<CompletableFuture<Void>> users = IntStream.range(0, THREADS)
                    .mapToObj(thread -> new Random(random.nextLong()))
                    .map(own -> CompletableFuture.runAsync(() -> use(own), task -> new Thread(task).start()))
                    .toList();
            users.forEach(CompletableFuture::join);
            // Closing would free whatever is stuck, so half of the time everything has to end without it.
            if (random.nextBoolean()) {
                model.awaitAll();
            }
        } finally {
            close();
        }

        model.verify();
        assertThat(handles).allMatch(job -> job.result().isDone());
        assertThat(agents).noneMatch(ProcessHandle::isAlive);
        assertThat(salvo.snapshot()).isEqualTo(new Snapshot(0, 0, 0));
        assertThatIllegalStateException().isThrownBy(() -> salvo.call(() -> 1));
    }

    private void use(Random random) {
        for (int step = 0; step < STEPS; step++) {
            act(random, 0);
            Thread.interrupted();
        }
    }

    private void act(Random random, int depth) {
        try {
            switch (random.nextInt(16)) {
                case 0, 1, 2 -> startRun(random, depth);
                case 3, 4 -> call(random, depth);
                case 5, 6 -> startList(random, depth);
                case 7 -> startGraph(random, depth);
                case 8 -> model.cancelAny(random);
                case 9 -> killJob(random);
                case 10 -> killAgent(random);
                case 11 -> closeOrLook(random, depth);
                default -> model.awaitAny(random);
            }
        } catch (IllegalStateException refusal) {
            model.refused(refusal);
        } catch (Throwable unexpected) {
            model.violated("a request threw " + unexpected);
        }
    }

    /** What the user's code does when it is called back: mostly nothing, else anything. */
    private void calledBack(Request request, Random random, int depth) {
        int choice = depth < MAX_DEPTH ? random.nextInt(24) : -1;
        if (choice == 0) {
            Throwable failure =
                    pick(random, List.of(new IOException(), new ArithmeticException(), new StackOverflowError()));
            request.threw(failure);
            sneak(failure);
        } else if (choice == 1) {
            Thread.currentThread().interrupt();
        } else if (choice > 17) {
            act(random, depth + 1);
        }
    }

    private void startRun(Random random, int depth) {
        List<Job> jobs = new ArrayList<>();
        List<Result.Status> statuses = new ArrayList<>();
        for (int left = random.nextInt(3); left >= 0; left--) {
            Map.Entry<Job, Result.Status> job = pick(
                    random,
                    List.of(
                            Map.entry(Job.shell("echo hello"), Result.Status.PASSED),
                            Map.entry(Job.shell("exit 3"), Result.Status.FAILED),
                            Map.entry(Job.shell("head -c 1500000 /dev/zero"), Result.Status.PASSED),
                            Map.entry(Task.job(() -> logged(1)), Result.Status.PASSED)));
            jobs.add(job.getKey());
            statuses.add(job.getValue());
        }
        Rules rules = Rules.defaults().restartTries(random.nextInt(2)).killTimeout(Duration.ofMillis(200));
        Request request = new Request("a run of " + jobs, statuses);
        Random own = new Random(random.nextLong());
        RunListener listener = new RunListener(jobs.size(), () -> calledBack(request, own, depth));
        Run run = salvo.start(jobs, random.nextInt(4) == 0 ? rules.teardown(Job.shell("true")) : rules, listener);
        handles.addAll(run.jobs());
        addStage(run.jobs().get(0).result(), random, depth);
        model.check(listener::verify);
        model.add(
                request,
                run.future(),
                results -> results.stream().map(Result::status).toList());
        addStage(run.future(), random, depth);
    }

    private void call(Random random, int depth) {
        Salvo pool = salvo;
        int n = random.nextInt(100);
        Map.Entry<Task<Object>, Object> task = pick(
                random,
                List.of(
                        Map.entry(() -> logged(n), n),
                        Map.entry(() -> pool.call(() -> n).join(), n),
                        Map.entry(() -> sneak(new IOException()), IOException.class),
                        Map.entry(() -> Futures.exit(3), RunFailedException.class)));
        CompletableFuture<Object> future = salvo.call(task.getKey());
        model.add(new Request("a call", task.getValue()), future, value -> value);
        addStage(future, random, depth);
    }

    private void startList(Random random, int depth) {
        List<Integer> items = IntStream.range(0, 1 + random.nextInt(12)).boxed().toList();
        Request request = new Request("a list", items);
        Random own = new Random(random.nextLong());
        CompletableFuture<List<Integer>> future = salvo.callAll(Tasks.map(items, RandomUseIT::logged)
                .failFast(random.nextBoolean())
                .collector(note -> calledBack(request, own, depth)));
        model.add(request, future, values -> values);
        addStage(future, random, depth);
    }

    private void startGraph(Random random, int depth) {
        CompletableFuture<Integer> given = new CompletableFuture<>();
        CompletableFuture<Graph.Outcome> future = salvo.run(Graph.empty()
                .future("given", given)
                .script("script", Job.shell("true"))
                .task("next", in -> (int) in.get("given") + 1, "given", "script"));
        model.add(
                new Request("a graph", 2),
                future,
                outcome -> outcome.failures().isEmpty()
                        ? outcome.values().get("next")
                        : outcome.failures().values().iterator().next());
        addStage(future, random, depth);
        given.complete(1);
    }

    private void addStage(CompletableFuture<?> future, Random random, int depth) {
        Random own = new Random(random.nextLong());
        model.mustComplete(future.whenComplete((value, failure) -> calledBack(new Request("a stage", 0), own, depth)));
        // The stage runs here if the future is complete.
        Thread.interrupted();
    }

    private void killJob(Random random) {
        if (!handles.isEmpty()) {
            model.killing();
            pick(random, handles).kill(Signal.KILL);
        }
    }

    private void killAgent(Random random) {
        if (!agents.isEmpty()) {
            model.killing();
            pick(random, agents).destroyForcibly();
        }
    }

    private void closeOrLook(Random random, int depth) {
        if (random.nextInt(depth == 0 ? 10 : 3) == 0) {
            close();
        } else if (salvo.snapshot().queued() < 0) {
            model.violated("a negative number of jobs was queued");
        }
    }

    private void close() {
        model.closing();
        salvo.close();
    }

    /** The worker's index takes an answer from the caller, which a busy listener or collector holds up. */
    private static int logged(int n) {
        Worker.current().log("at " + n);
        return Worker.current().index() >= 0 ? n : -1;
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Checks the order of a run's events, and acts at each. */
    private final class RunListener implements Listener {
        private final int jobs;
        private final Runnable action;
        private final AtomicInteger inside = new AtomicInteger();
        private final StringBuffer ends = new StringBuffer();
        private int outputs;

        RunListener(int jobs, Runnable action) {
            this.jobs = jobs;
            this.action = action;
        }

        @Override
        public void started(JobHandle job) {
            if (job.name().equals("task")) {
                ProcessHandle.of(job.pid().orElseThrow()).ifPresent(agents::add);
            }
            hear("");
        }

        @Override
        public void output(JobHandle job, Stream stream, byte[] bytes) {
            if (outputs++ < 2) {
                hear("");
            }
        }

        @Override
        public void noted(JobHandle job, Note note) {
            hear("");
        }

        @Override
        public void restarting(JobHandle job, Result failed) {
            hear("");
        }

        @Override
        public void finished(JobHandle job, Result result) {
            hear(result.equals(job.result().getNow(null)) ? "f" : "?");
        }

        @Override
        public void ended(RunFailedException error, List<Result> results) {
            hear("e");
        }

        void verify() {
            assertThat(ends).hasToString("f".repeat(jobs) + "e");
        }

        private void hear(String end) {
            ends.append(inside.incrementAndGet() == 1 ? end : "!");
            try {
                action.run();
            } finally {
                inside.decrementAndGet();
            }
        }
    }
}
