package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.JobEvent;
import dev.salvo.internal.job.JobLauncher;
import dev.salvo.internal.job.LaunchRequest;
import dev.salvo.internal.job.Loop;
import dev.salvo.internal.job.Outcome;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Gives each free slot to the next waiting job, earlier runs first, and handles the events that come back. Every change to
 * a run or a job is made here, on one thread.
 */
public final class Scheduler {
    private final Loop loop;
    private final JobLauncher launcher;
    private final int workers;
    private final int concurrency;
    private final Requests requests = new PostedRequests();
    private final Set<RunState> waiting = new LinkedHashSet<>();
    private final Set<RunState> teardowns = new LinkedHashSet<>();
    private int busy;
    private long unfinished;

    public Scheduler(Loop loop, JobLauncher launcher, int workers, int concurrency) {
        this.loop = loop;
        this.launcher = launcher;
        this.workers = workers;
        this.concurrency = concurrency;
    }

    /** Queues a run, whose listeners are called on the executor's threads. Any thread may call this. */
    public RunState submit(RunPlan plan, Executor executor) {
        RunState run = new RunState(plan, requests, executor);
        loop.post(() -> {
            unfinished += plan.jobs().size();
            run.oversubscribed = plan.rules().mayShare() && Math.min(concurrency, unfinished) > workers;
            enqueue(run);
        });
        return run;
    }

    /** Notes that the run may have a job to start. */
    private void enqueue(RunState run) {
        (run.plan.isTeardown() ? teardowns : waiting).add(run);
        ParentSlot parent = run.plan.parentSlot();
        if (parent != null) {
            parent.addWaiting(run);
            launchOn(parent);
        }
        fillSlots();
    }

    private void fillSlots() {
        teardowns.removeIf(run -> {
            while (run.canLaunch()) {
                launchNext(run);
            }
            return !run.hasWaiting();
        });
        for (Iterator<RunState> runs = waiting.iterator(); busy < concurrency && runs.hasNext(); ) {
            RunState run = runs.next();
            for (; busy < concurrency && run.canLaunch(); busy++) {
                launchNext(run);
            }
            if (!run.hasWaiting()) {
                runs.remove();
            }
        }
    }

    private void launchOn(ParentSlot slot) {
        RunState holder = slot.acquireForNext();
        if (holder != null) {
            waiting.remove(holder);
            launchNext(holder);
        }
    }

    private void launchNext(RunState run) {
        JobState job = run.queue.removeFirst();
        Attempt attempt = new Attempt(++job.attempts, loop, run.plan.rules().killTimeout());
        job.attempt = attempt;
        attempt.execution = launcher.launch(new LaunchRequest(
                job.spec(), job.input, run.oversubscribed, run, event -> handle(run, job, attempt, event)));
    }

    /** Handles an event of an attempt. This is the only path from the pool back to the scheduler. */
    private void handle(RunState run, JobState job, Attempt attempt, JobEvent event) {
        if (attempt.isOver()) {
            return;
        }
        List<Policy> policies = run.plan.rules().policies();
        if (event instanceof JobEvent.Output output) {
            byte[] passed = attempt.admit(output.stream(), output.bytes(), policies);
            deliver(run, attempt, output.bytes().length, () -> job.deliverOutput(output.stream(), passed));
        } else if (event instanceof JobEvent.Data data) {
            deliver(run, attempt, data.bytes().length, () -> job.spec().kind().receive(job, data.bytes()));
        } else if (event instanceof JobEvent.Noted noted) {
            deliver(run, attempt, noted.note().length, () -> job.deliverNote(noted.note()));
        } else if (event instanceof JobEvent.Started started) {
            attempt.start = started.how();
            job.started(started.how());
            job.unsent.forEach(attempt.execution::send);
            job.unsent.clear();
            policies.forEach(policy -> policy.started(attempt));
        } else if (event instanceof JobEvent.AgentRetired retired) {
            attempt.start = requireNonNull(attempt.start).withRetiredAgent(retired.why());
        } else if (event instanceof JobEvent.Ended ended) {
            attemptEnded(run, job, attempt, ended.outcome());
        }
    }

    /** Queues a delivery, and returns the bytes to the job as credit once the listeners are done. */
    private void deliver(RunState run, Attempt attempt, int bytes, Runnable delivery) {
        run.listeners.post(bytes, () -> {
            run.listeners.guarded(delivery);
            if (!attempt.isOver()) {
                loop.post(() -> {
                    if (!attempt.isOver()) {
                        attempt.execution.consumed(bytes);
                    }
                });
            }
        });
    }

    private void attemptEnded(RunState run, JobState job, Attempt attempt, Outcome outcome) {
        JobResult result = attempt.end(job.index(), job.spec(), outcome);
        job.attempt = null;
        job.input.cancelRead();
        if (result.status() == Result.Status.SKIPPED) {
            // A restart that was stopped before it began changes nothing about how the job ended.
            result = Objects.requireNonNullElse(job.lastResult(), result);
        }
        releaseSlot(run);
        Duration delay = restartDelay(run, result);
        if (delay == null) {
            finish(run, job, result, attempt.wasStoppedForAnother());
        } else {
            job.restarting(result);
            job.cancelRestart = loop.after(delay, () -> {
                run.queue.addFirst(job);
                enqueue(run);
            });
        }
        fillSlots();
    }

    private void releaseSlot(RunState run) {
        ParentSlot parent = run.plan.parentSlot();
        if (parent != null && parent.release(run)) {
            launchOn(parent);
        } else if (!run.plan.isTeardown()) {
            busy--;
        }
    }

    /** Null unless a policy gives the job another attempt. */
    private static @Nullable Duration restartDelay(RunState run, Result result) {
        if (!run.stopping && (result.status() == Result.Status.FAILED || result.status() == Result.Status.TIMED_OUT)) {
            for (Policy policy : run.plan.rules().policies()) {
                Duration delay = policy.retry(result);
                if (delay != null) {
                    return delay;
                }
            }
        }
        return null;
    }

    private void finish(RunState run, JobState job, JobResult result, boolean stoppedForAnother) {
        unfinished--;
        job.finished(result, valued -> run.outcome.add(valued, stoppedForAnother));
        if (--run.unfinished == 0) {
            run.listeners.post(
                    0, () -> run.outcome.complete(run.plan.rules().success(), run.listeners, run.plan.firstIndex()));
        } else if (!run.stopping && result.status() != Result.Status.SKIPPED) {
            for (Policy policy : run.plan.rules().policies()) {
                Stop why = policy.finished(result);
                if (why != null) {
                    stopAll(run, why);
                }
            }
        }
    }

    /** Stops the running jobs and skips the rest. */
    private void stopAll(RunState run, Stop why) {
        run.stopping = true;
        run.queue.clear();
        run.jobs.forEach(job -> stopJob(run, job, why));
    }

    private void stopJob(RunState run, JobState job, Stop why) {
        if (job.attempt != null) {
            job.attempt.stop(why);
        } else if (job.state() != JobHandle.State.FINISHED) {
            job.cancelRestart.run();
            JobResult before = job.lastResult();
            finish(run, job, before != null ? before : JobResult.skipped(job.index(), job.spec(), why), false);
        }
    }

    /** Carries each request over to the scheduler's thread. */
    private final class PostedRequests implements Requests {
        @Override
        public void stop(RunState run, JobState job, Stop why) {
            loop.post(() -> stopJob(run, job, why));
        }

        @Override
        public void cancel(RunState run, Signal signal) {
            loop.post(() -> {
                if (run.unfinished > 0) {
                    run.outcome.cancelled(signal);
                    stopAll(run, Stop.requested(signal));
                }
            });
        }

        @Override
        public void abort(RunState run) {
            loop.post(() -> stopAll(
                    run,
                    new Stop(Result.Status.KILLED, Signal.TERM, "stopped because its output had nowhere to go", true)));
        }

        @Override
        public void send(JobState job, byte[] data) {
            loop.post(() -> {
                if (job.state() == JobHandle.State.RUNNING && job.attempt != null) {
                    job.attempt.execution.send(data);
                } else if (job.state() == JobHandle.State.WAITING) {
                    job.unsent.add(data);
                }
            });
        }

        @Override
        public void later(Duration delay, Runnable task) {
            loop.post(() -> loop.after(delay, task));
        }

        @Override
        public void caughtUp() {
            loop.post(Scheduler.this::fillSlots);
        }
    }
}
