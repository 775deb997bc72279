package dev.salvo.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.Execution;
import dev.salvo.internal.attempt.JobEvent;
import dev.salvo.internal.attempt.JobLauncher;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.JobGroup;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.schedule.policy.BufferLimit;
import dev.salvo.internal.schedule.policy.Restart;
import dev.salvo.internal.schedule.policy.RunLast;
import dev.salvo.internal.schedule.policy.StopOthers;
import dev.salvo.internal.schedule.policy.TimeLimit;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the scheduler with no process and no thread, in random orders of events and in chosen ones. */
class SchedulerTest {

    @Property(seed = "5", tries = 1000)
    void everyJobEndsExactlyOnceWhateverTheOrderOfEvents(@ForAll long seed) {
        Random random = new Random(seed);
        int concurrency = 1 + random.nextInt(4);
        Simulation simulation = new Simulation(random, concurrency);
        List<RecordingListener> listeners =
                Stream.generate(simulation::submit).limit(1 + random.nextInt(3)).toList();

        simulation.runToTheEnd();

        assertThat(simulation.launched).isEmpty();
        assertThat(simulation.mostAtOnce).isLessThanOrEqualTo(concurrency);
        assertThat(simulation.scheduler.runningJobs()).isZero();
        assertThat(simulation.scheduler.queuedJobs()).isZero();
        listeners.forEach(RecordingListener::verify);
    }

    @Test
    void jobsStartByRankAndWithinARankLongestFirst() {
        SteppedPool pool = new SteppedPool(1);
        pool.submit(List.of(
                job("late and long", 1, false).withExpected(Duration.ofHours(1)),
                job("short"),
                job("also short"),
                job("long").withExpected(Duration.ofMinutes(1)),
                job("early", -1, false)));

        IntStream.range(0, 4).forEach(i -> pool.endOldest());

        assertThat(pool.launched).containsExactly("early", "long", "short", "also short", "late and long");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void aSmallRunBehindALargeOneGetsTheNextFreeSlot(int concurrency) {
        SteppedPool pool = new SteppedPool(concurrency);
        pool.submit(jobs("large", 100));
        pool.submit(List.of(job("small")));

        pool.endOldest();

        assertThat(pool.running).containsKey("small").hasSize(concurrency);
    }

    @Test
    void runsComeToHoldEqualSharesAndKeepTheirOwnOrder() {
        SteppedPool pool = new SteppedPool(6);
        List.of("a", "b", "c").forEach(run -> pool.submit(jobs(run, 50)));

        IntStream.range(0, 40).forEach(i -> pool.endOldest());

        assertThat(pool.running.keySet())
                .extracting(name -> name.substring(0, 1))
                .containsExactlyInAnyOrder("a", "a", "b", "b", "c", "c");
        assertThat(pool.launched).filteredOn(name -> name.startsWith("b")).startsWith("b0", "b1", "b2", "b3", "b4");
    }

    @Test
    void anExceptionOnTheSchedulersThreadFailsItsRunAndNoOther() {
        SteppedPool pool = new SteppedPool(3);
        Error bug = new AssertionError("a bug");
        RunState bystander = pool.submit(List.of(job("bystander")));
        RunState broken = pool.submit(jobs("a", 3), new Policy() {
            @Override
            public Duration retry(Result failed) {
                throw bug;
            }
        });

        pool.end("a0", 1);
        pool.submit(jobs("later", 3));

        assertThat(pool.running).containsOnlyKeys("bystander", "later0", "later1");
        assertThatThrownBy(() -> broken.future().getNow(null)).hasRootCause(bug);
        pool.end("bystander", 0);
        assertThat(bystander.exitCode()).isZero();
    }

    private static JobSpec job(String name) {
        return job(name, 0, false);
    }

    private static JobSpec job(String name, int rank, boolean follows) {
        return JobSpec.of(
                new JobGroupsTest.Kind(
                        new JobGroup(name, rank, Set.of(), follows ? JobGroup.Pace.LAST : JobGroup.Pace.FREELY)),
                name,
                "");
    }

    private static List<JobSpec> jobs(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> job(prefix + i)).toList();
    }

    /** The loop, the launcher and the listeners' thread in one. */
    private static final class Simulation implements Loop, JobLauncher {
        private final Random random;
        private final Scheduler scheduler;
        private final Queue<Runnable> posted = new ArrayDeque<>();
        private final List<Runnable> possible = new ArrayList<>();
        private final List<LaunchRequest> launched = new ArrayList<>();
        private int mostAtOnce;

        Simulation(Random random, int concurrency) {
            this.random = random;
            this.scheduler = new Scheduler(this, this, 2, concurrency);
        }

        RecordingListener submit() {
            List<JobSpec> jobs = IntStream.rangeClosed(0, random.nextInt(8))
                    .mapToObj(i -> job("job" + i, random.nextInt(2), random.nextInt(5) == 0))
                    .toList();
            int tries = random.nextInt(3);
            List<Policy> policies = new ArrayList<>(List.of(
                    new TimeLimit(Duration.ofSeconds(1), Signal.TERM),
                    new StopOthers(job -> random.nextBoolean(), Signal.TERM),
                    new BufferLimit(5)));
            policies.removeIf(policy -> random.nextBoolean());
            policies.add(new Restart(tries, attempt -> Duration.ZERO));
            policies.add(new RunLast(jobs));
            if (random.nextInt(4) == 0) {
                policies.add(0, new FaultyPolicy(random));
            }
            RecordingListener listener = new RecordingListener(jobs.size(), tries);
            RunRules rules = new RunRules(policies, SuccessCheck.ALL, Duration.ZERO, true, false);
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
            launched.add(attempt);
            mostAtOnce = Math.max(mostAtOnce, scheduler.runningJobs());
            Runnable end = () -> {
                launched.remove(attempt);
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

    /** Now and then throws on the scheduler's thread. */
    private record FaultyPolicy(Random random) implements Policy {
        @Override
        public Duration retry(Result failed) {
            return maybeThrow();
        }

        @Override
        public Stop finished(Result result) {
            return maybeThrow();
        }

        private <T> T maybeThrow() {
            if (random.nextInt(4) == 0) {
                throw new IllegalStateException("a bug");
            }
            return null;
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
            } else if (error != null && error.getCause() == null) {
                assertThat(error.signal()).isEqualTo("SIGTERM");
            }
        }
    }
}
