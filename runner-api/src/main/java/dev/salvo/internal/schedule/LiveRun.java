package dev.salvo.internal.schedule;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Run;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A run in progress. Apart from the methods of {@link Run}, it belongs to the scheduler's thread. */
public final class LiveRun implements Run {
    static final int MANY = 8;

    private final RunPlan plan;
    private final Hosting hosting;
    private final Scheduler scheduler;
    private final Events events;
    private final List<LiveJob> jobs = new ArrayList<>();
    private final Deque<LiveJob> queue = new ArrayDeque<>();
    private final LookAhead lookAhead = new LookAhead(queue);
    private final Conclusion conclusion = new Conclusion();
    private final Set<String> someSources = new HashSet<>();
    private int running;
    private int unfinished;
    private boolean crowded;
    private boolean stopping;

    /** Listeners are called on the executor's threads. The jobs' notes are dropped. */
    public LiveRun(RunPlan plan, Scheduler scheduler, Executor executor) {
        this(plan, Hosting.NONE, scheduler, executor);
    }

    public LiveRun(RunPlan plan, Hosting hosting, Scheduler scheduler, Executor executor) {
        this.plan = plan;
        this.hosting = hosting;
        this.scheduler = scheduler;
        this.events = new Events(plan.listeners(), executor, this::listenerFailed, () -> post(scheduler::fill));
        for (JobSpec spec : plan.jobs()) {
            jobs.add(new LiveJob(this, hosting.firstIndex() + jobs.size(), spec));
            if (!hasManySources()) {
                someSources.add(spec.source());
            }
        }
        List<LiveJob> longestFirst = new ArrayList<>(jobs);
        longestFirst.sort(
                (one, other) -> other.spec().expected().compareTo(one.spec().expected()));
        queue.addAll(longestFirst);
        unfinished = jobs.size();
    }

    @Override
    public List<JobHandle> jobs() {
        return Collections.unmodifiableList(jobs);
    }

    @Override
    public List<Result> await() {
        if (events.isDelivering()) {
            throw new IllegalStateException("a listener cannot wait for its own run");
        }
        return conclusion.await(this::cancel).results();
    }

    @Override
    public int exitCode() {
        await();
        return conclusion.await(this::cancel).exitCode();
    }

    @Override
    public CompletableFuture<List<Result>> future() {
        return conclusion.future(this::cancel);
    }

    @Override
    public void kill(String name) {
        Signal signal = Signal.named(name);
        post(() -> {
            if (unfinished > 0) {
                conclusion.cancelled(signal);
                stopAll(Stop.requested(signal));
            }
        });
    }

    /** Waits for the end, unless this thread is one that the end waits for. */
    public void awaitUnlessListening() {
        if (!events.isDelivering()) {
            await();
        }
    }

    /** Runs the action once the run is over. Any thread may call this. */
    public void whenOver(Runnable action) {
        conclusion.whenOver(action);
    }

    /** Stops the running jobs and skips the rest. */
    public void stopAll(Stop stop) {
        stopping = true;
        queue.clear();
        jobs.forEach(job -> job.stop(stop));
    }

    LookAhead lookAhead() {
        return lookAhead;
    }

    RunPlan plan() {
        return plan;
    }

    Hosting hosting() {
        return hosting;
    }

    Events events() {
        return events;
    }

    Loop loop() {
        return scheduler.loop();
    }

    void post(Runnable task) {
        scheduler.loop().post(task);
    }

    void crowded(boolean value) {
        crowded = value;
    }

    boolean hasManySources() {
        return someSources.size() == MANY;
    }

    boolean hasWaiting() {
        // A job that was skipped on request is dropped here rather than searched for.
        while (!queue.isEmpty() && queue.getFirst().state() == JobHandle.State.FINISHED) {
            queue.removeFirst();
        }
        return !queue.isEmpty();
    }

    boolean canLaunch() {
        return hasWaiting() && running < plan.limit() && !events.isBehind();
    }

    void launchNext(Launcher launcher) {
        running++;
        queue.removeFirst().launch(launcher, crowded);
    }

    /** Asks the policies whether the job gets another attempt; if not, the result is final. */
    void attemptEnded(LiveJob job, JobResult result, boolean collateral) {
        running--;
        scheduler.attemptEnded(this);
        boolean failed = result.status() == Result.Status.FAILED || result.status() == Result.Status.TIMED_OUT;
        Duration delay = null;
        for (int i = 0;
                failed && !stopping && delay == null && i < plan.policies().size();
                i++) {
            delay = plan.policies().get(i).retry(result);
        }
        if (delay == null) {
            finish(job, result, collateral);
        } else {
            job.restartAfter(delay, result, () -> {
                queue.addFirst(job);
                scheduler.offer(this);
            });
        }
        scheduler.fill();
    }

    void finish(LiveJob job, JobResult result, boolean collateral) {
        scheduler.jobFinished();
        job.finish(result, valued -> conclusion.add(valued, collateral));
        boolean last = --unfinished == 0;
        if (last) {
            events.post(0, () -> conclusion.reach(plan.success(), events, hosting.firstIndex()));
        } else if (!stopping && result.status() != Result.Status.SKIPPED) {
            plan.policies().forEach(policy -> policy.finished(this, result));
        }
    }

    private void listenerFailed(Throwable failure) {
        conclusion.listenerFailed(failure);
        post(() -> stopAll(
                new Stop(Result.Status.KILLED, Signal.TERM, "stopped because its output had nowhere to go", true)));
    }
}
