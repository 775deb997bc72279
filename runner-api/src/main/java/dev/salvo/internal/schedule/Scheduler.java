package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.JobEvent;
import dev.salvo.internal.attempt.JobLauncher;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.GuardedLoop;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.concurrent.RunGroup;
import dev.salvo.internal.concurrent.Throwables;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;

/**
 * Takes each job from its launch to its result. {@link Slots} says whose turn it is. Every change to a run or a job is
 * made on one thread. Whatever is thrown there fails the run that it concerns.
 */
public final class Scheduler {
    private final Loop loop;
    private final JobLauncher launcher;
    private final int workers;
    private final int concurrency;
    private final Requests requests = new PostedRequests();
    private final Set<JobState> running = new LinkedHashSet<>();
    private final Slots slots;
    private int unfinished;

    public Scheduler(Loop loop, JobLauncher launcher, int workers, int concurrency) {
        this.loop = loop;
        this.launcher = launcher;
        this.workers = workers;
        this.concurrency = concurrency;
        this.slots = new Slots(concurrency, running, this::launchNext);
    }

    /** Queues a run, whose listeners are called on the executor's threads. Any thread may call this, and only this. */
    public RunState submit(RunPlan plan, Executor executor) {
        RunState run = new RunState(plan, requests, executor);
        RunGroup group = plan.group();
        group.onWait(() -> requests.waiting(group));
        if (!plan.isCall()) {
            group.tally().expect(plan.jobs().size());
        }
        loopOf(run).post(() -> {
            count(run, plan.jobs().size());
            run.policies.forEach(policy -> policy.submitted(run.held));
            slots.enqueue(run);
        });
        return run;
    }

    private void count(RunState run, int newJobs) {
        unfinished += newJobs;
        run.oversubscribed = run.plan.rules().mayShare() && Math.min(concurrency, unfinished) > workers;
    }

    /** The jobs that have a slot, by group. */
    public Map<RunGroup, List<JobHandle>> running() {
        Map<RunGroup, List<JobHandle>> byGroup = new LinkedHashMap<>();
        running.forEach(job -> byGroup.computeIfAbsent(job.run.plan.group(), unused -> new ArrayList<>())
                .add(job));
        return byGroup;
    }

    public int runningJobs() {
        return running.size();
    }

    /** How many jobs wait for a slot or a restart. */
    public int queuedJobs() {
        return unfinished - running.size();
    }

    /** Handles an exception of the pool's that names no job. Any job in the pool may have been lost with it. */
    public void poolBroke(Throwable failure) {
        running.forEach(job -> broke(job.run, failure));
    }

    private GuardedLoop loopOf(RunState run) {
        return new GuardedLoop(loop, failure -> broke(run, failure));
    }

    /** Fails a run for an exception on this thread. It is ended in a later step, since this one may be half done. */
    private void broke(RunState run, Throwable failure) {
        if (run.broken) {
            return;
        }
        String reason = "Salvo could not go on with it: " + Throwables.describe(failure);
        run.outcome.failed(failure, "the run failed within Salvo: " + Throwables.describe(failure), null);
        run.broken = true;
        run.stopping = true;
        run.queue.clear();
        loop.post(() -> {
            close(run);
            for (JobState job : run.jobs) {
                Attempt attempt = job.attempt;
                if (attempt != null) {
                    attempt.abandon();
                    attemptEnded(run, job, attempt, Outcome.failed(reason));
                } else {
                    stopJob(run, job, new Stop(Result.Status.KILLED, Signal.KILL, reason, true));
                }
            }
            slots.fill();
        });
    }

    private void launchNext(RunState run) {
        JobState job = requireNonNull(run.nextAdmitted());
        run.queue.remove(job);
        JobResult before = job.lastResult();
        GuardedLoop guarded = loopOf(run);
        Attempt attempt = new Attempt(
                job.index(),
                before == null ? 1 : before.attempts() + 1,
                guarded,
                run.plan.rules().killTimeout(),
                slots::fill);
        job.attempt = attempt;
        attempt.slot = run.slots.nextClearBit(1);
        run.slots.set(attempt.slot);
        running.add(job);
        slots.took(run);
        for (Policy policy : run.policies) {
            policy.launched(attempt);
        }
        Deliveries deliveries = new Deliveries(job, attempt, guarded);
        LaunchRequest request = new LaunchRequest(
                job.spec().kind().inSlot(job.spec(), attempt.slot),
                job.input,
                run.oversubscribed,
                job.failedAttempt,
                run,
                event -> guarded.run(() -> handle(job, attempt, deliveries, event)));
        guarded.run(() -> attempt.execution = launcher.launch(request));
    }

    /** Handles an event of an attempt. This is the only path from the pool back to the scheduler. */
    private void handle(JobState job, Attempt attempt, Deliveries deliveries, JobEvent event) {
        if (attempt.isOver()) {
            return;
        }
        RunState run = job.run;
        if (event instanceof JobEvent.Output output) {
            deliveries.output(output);
        } else if (event instanceof JobEvent.Data data) {
            deliveries.data(data.bytes());
        } else if (event instanceof JobEvent.Noted noted) {
            deliveries.note(noted.note());
        } else if (event instanceof JobEvent.Started started) {
            attempt.start = started.how();
            job.started();
            run.unsent.getOrDefault(job, List.of()).forEach(attempt.execution::send);
            run.unsent.remove(job);
            run.policies.forEach(policy -> policy.started(attempt));
        } else if (event instanceof JobEvent.AgentRetired retired) {
            attempt.start = requireNonNull(attempt.start).withRetiredAgent(retired.why());
        } else if (event instanceof JobEvent.Broken broken) {
            broke(run, broken.failure());
        } else if (event instanceof JobEvent.Ended ended) {
            attemptEnded(run, job, attempt, ended.outcome());
        }
    }

    private void attemptEnded(RunState run, JobState job, Attempt attempt, Outcome outcome) {
        JobResult result = attempt.end(job.spec(), outcome);
        if (result.status() == Result.Status.SKIPPED) {
            // A restart that was stopped before it began changes nothing about how the job ended.
            result = Objects.requireNonNullElse(job.lastResult(), result);
        }
        job.attemptEnded(result);
        running.remove(job);
        run.slots.clear(attempt.slot);
        for (Policy policy : run.policies) {
            policy.ended(attempt);
        }
        slots.release(run);
        Duration delay = attempt.wasKilled() ? null : run.restartDelay(result);
        if (delay == null) {
            finish(run, job, result, attempt.wasStoppedForAnother());
        } else {
            job.restarting(result);
            run.restarts.put(job, loopOf(run).after(delay, () -> {
                run.restarts.remove(job);
                run.queue.addFirst(job);
                slots.enqueue(run);
            }));
        }
        slots.fill();
    }

    private void finish(RunState run, JobState job, JobResult result, boolean stoppedForAnother) {
        unfinished--;
        run.unsent.remove(job);
        job.finished(result, stoppedForAnother);
        if (!run.held.isEmpty() && !run.stopping) {
            run.listeners.post(0, () -> loopOf(run).post(() -> reported(run, job)));
        }
        if (--run.unfinished == 0 && !run.open) {
            complete(run);
        } else if (!run.stopping && result.status() != Result.Status.SKIPPED) {
            for (Policy policy : run.policies) {
                Stop why = policy.finished(result);
                if (why != null) {
                    stopAll(run, why);
                }
            }
        }
    }

    private void close(RunState run) {
        if (run.open) {
            run.open = false;
            if (run.unfinished == 0) {
                complete(run);
            }
        }
    }

    private void complete(RunState run) {
        slots.forget(run);
        run.listeners.post(0, run::complete);
    }

    private static void reported(RunState run, JobState job) {
        Result result = requireNonNull(job.lastResult());
        if (!run.stopping) {
            run.policies.forEach(policy -> policy.reported(result, run.held));
        }
    }

    /** Skips the jobs that wait, and stops the running ones unless the reason spares them. */
    private void stopAll(RunState run, Stop why) {
        run.stopping = true;
        run.queue.clear();
        close(run);
        for (JobState job : run.jobs) {
            if (job.attempt == null || why.status() != Result.Status.SKIPPED) {
                stopJob(run, job, why);
            }
        }
    }

    private void stopJob(RunState run, JobState job, Stop why) {
        Attempt attempt = job.attempt;
        if (attempt != null) {
            attempt.stop(why);
        } else if (job.state() != JobHandle.State.FINISHED) {
            Runnable cancelRestart = run.restarts.remove(job);
            if (cancelRestart != null) {
                cancelRestart.run();
            }
            JobResult before = job.lastResult();
            finish(run, job, before != null ? before : JobResult.skipped(job.index(), job.spec(), why), false);
        }
    }

    /** Carries each request over to the scheduler's thread. */
    private final class PostedRequests implements Requests {
        @Override
        public void stop(RunState run, JobState job, Stop why) {
            loopOf(run).post(() -> stopJob(run, job, why));
        }

        @Override
        public void cancel(RunState run, Signal signal) {
            loopOf(run).post(() -> {
                if (run.unfinished > 0 || run.open) {
                    run.outcome.cancelled(signal);
                    stopAll(run, Stop.requested(signal));
                }
            });
        }

        @Override
        public void abort(RunState run, String reason) {
            loopOf(run).post(() -> stopAll(run, new Stop(Result.Status.KILLED, Signal.TERM, reason, true)));
        }

        @Override
        public void send(RunState run, JobState job, byte[] data) {
            loopOf(run).post(() -> {
                Attempt attempt = job.attempt;
                if (job.state() == JobHandle.State.RUNNING && attempt != null) {
                    attempt.execution.send(data);
                } else if (job.state() == JobHandle.State.WAITING) {
                    run.unsent.computeIfAbsent(job, unused -> new ArrayList<>()).add(data);
                }
            });
        }

        @Override
        public void add(RunState run, JobSpec job) {
            loopOf(run).post(() -> {
                if (run.open && !run.stopping) {
                    run.queue.add(run.append(job));
                    run.unfinished++;
                    run.plan.group().tally().expect(1);
                    count(run, 1);
                    slots.enqueue(run);
                }
            });
        }

        @Override
        public void close(RunState run) {
            loopOf(run).post(() -> Scheduler.this.close(run));
        }

        @Override
        public void enqueue(RunState run) {
            loopOf(run).post(() -> slots.enqueue(run));
        }

        @Override
        public void later(Duration delay, Runnable task) {
            loop.post(() -> loop.after(delay, task));
        }

        @Override
        public void caughtUp() {
            loop.post(slots::fill);
        }

        @Override
        public void waiting(RunGroup group) {
            loop.post(() -> {
                slots.addWaiter(group);
                slots.fill();
            });
        }
    }
}
