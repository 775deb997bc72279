package dev.salvo.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.Signal;
import dev.salvo.internal.job.Execution;
import dev.salvo.internal.job.JobEvent;
import dev.salvo.internal.job.JobLauncher;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.LaunchRequest;
import dev.salvo.internal.job.Loop;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.schedule.policy.BufferLimit;
import dev.salvo.internal.schedule.policy.Restart;
import dev.salvo.internal.schedule.policy.StopOthers;
import dev.salvo.internal.schedule.policy.TimeLimit;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Drives the scheduler with no process and no thread: whatever can happen next is picked at random. */
class SchedulerTest {

    @Property(seed = "5", tries = 1000)
    void everyJobEndsExactlyOnceWhateverTheOrderOfEvents(@ForAll long seed) {
        Random random = new Random(seed);
        int concurrency = 1 + random.nextInt(4);
        Simulation simulation = new Simulation(random, concurrency);
        Scheduler scheduler = new Scheduler(simulation, simulation, 2, concurrency);
        List<RecordingListener> listeners = java.util.stream.Stream.generate(() -> simulation.submit(scheduler))
                .limit(1 + random.nextInt(3))
                .toList();

        simulation.runToTheEnd();

        assertThat(simulation.running).isZero();
        listeners.forEach(RecordingListener::verify);
    }

    /** The loop, the launcher and the listeners' thread in one. */
    private static final class Simulation implements Loop, JobLauncher {
        private final Random random;
        private final int concurrency;
        private final Queue<Runnable> posted = new ArrayDeque<>();
        private final List<Runnable> possible = new ArrayList<>();
        private int running;

        Simulation(Random random, int concurrency) {
            this.random = random;
            this.concurrency = concurrency;
        }

        RecordingListener submit(Scheduler scheduler) {
            List<JobSpec> jobs = IntStream.rangeClosed(0, random.nextInt(8))
                    .mapToObj(i -> JobSpec.of((job, context) -> null, "job" + i, ""))
                    .toList();
            int tries = random.nextInt(3);
            List<Policy> policies = new ArrayList<>(List.of(
                    new TimeLimit(Duration.ofSeconds(1), Signal.TERM),
                    new StopOthers(random.nextBoolean(), Signal.TERM),
                    new BufferLimit(5)));
            policies.removeIf(policy -> random.nextBoolean());
            policies.add(new Restart(tries, attempt -> Duration.ZERO));
            RecordingListener listener = new RecordingListener(jobs.size(), tries);
            RunRules rules = new RunRules(policies, SuccessCheck.ALL, Duration.ZERO, true);
            RunState run = scheduler.submit(
                    new RunPlan(jobs, rules, List.of(listener), WorkerMessages.NONE, false, RunPlan.Role.ORDINARY),
                    possible::add);
            if (random.nextInt(4) == 0) {
                possible.add(
                        random.nextBoolean()
                                ? run::cancel
                                : () -> run.jobs()
                                        .get(random.nextInt(jobs.size()))
                                        .kill("KILL"));
            }
            return listener;
        }

        void runToTheEnd() {
            while (!posted.isEmpty() || !possible.isEmpty()) {
                boolean fromLoop = possible.isEmpty() || (!posted.isEmpty() && random.nextBoolean());
                (fromLoop ? posted.remove() : possible.remove(random.nextInt(possible.size()))).run();
            }
        }

        @Override
        public void post(Runnable task) {
            posted.add(task);
        }

        @Override
        public Runnable after(Duration delay, Runnable task) {
            Runnable timer = task::run;
            possible.add(timer);
            return () -> possible.remove(timer);
        }

        @Override
        public Execution launch(LaunchRequest attempt) {
            assertThat(++running).isLessThanOrEqualTo(concurrency);
            Runnable end = () -> {
                running--;
                attempt.end(new Outcome(random.nextInt(3) / 2, null, null));
            };
            Runnable write = () -> {
                attempt.report(new JobEvent.Output(Listener.Stream.OUT, new byte[random.nextInt(7)]));
                possible.add(end);
            };
            Runnable start = () -> {
                attempt.report(new JobEvent.Started(Start.now(1, Result.Isolation.EXCLUSIVE, "", false)));
                possible.add(write);
            };
            possible.add(random.nextInt(8) == 0 ? end : start);
            return signal -> {};
        }
    }

    /** Records each job's listener events as a string of letters. */
    private static final class RecordingListener implements Listener {
        private final List<StringBuilder> events;
        private final int tries;
        private final List<List<Result>> ends = new ArrayList<>();
        private RunFailedException error;

        RecordingListener(int jobs, int tries) {
            this.events =
                    IntStream.range(0, jobs).mapToObj(i -> new StringBuilder()).toList();
            this.tries = tries;
        }

        @Override
        public void started(JobHandle job) {
            events.get(job.index()).append('s');
        }

        @Override
        public void output(JobHandle job, Stream stream, byte[] bytes) {
            events.get(job.index()).append('o');
        }

        @Override
        public void restarting(JobHandle job, Result failed) {
            events.get(job.index()).append('r');
        }

        @Override
        public void finished(JobHandle job, Result result) {
            events.get(job.index()).append(ends.isEmpty() ? 'f' : '!');
        }

        @Override
        public void ended(RunFailedException failure, List<Result> results) {
            error = failure;
            ends.add(results);
        }

        void verify() {
            assertThat(ends).hasSize(1);
            List<Result> results = ends.get(0);
            for (int i = 0; i < events.size(); i++) {
                assertThat(events.get(i)).matches("((so?)?r){0," + tries + "}(so?)?f");
                assertThat(results.get(i).index()).isEqualTo(i);
                assertThat(results.get(i).status() != Result.Status.SKIPPED
                                || events.get(i).toString().equals("f"))
                        .isTrue();
            }
            if (results.stream().anyMatch(result -> result.status() != Result.Status.PASSED)) {
                assertThat(error.exitCode()).isPositive();
            } else if (error != null) {
                assertThat(error.signal()).isEqualTo("SIGTERM");
            }
        }
    }
}
