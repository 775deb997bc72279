package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Run;
import dev.salvo.SalvoException;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.attempt.RunResources;
import dev.salvo.internal.concurrent.Throwables;
import dev.salvo.internal.job.JobSpec;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run in progress. Its public methods are for any thread; the {@link Scheduler} changes its fields. */
public final class RunState implements Run, LaunchRequest.Siblings {
    /** From this number on, a run has many jobs or sources. */
    private static final int MANY = 8;

    final RunPlan plan;
    final ListenerQueue listeners;
    final Requests requests;
    final RunOutcome outcome;
    /** The scheduler adds to it under its lock, which other threads take to read it. */
    final List<JobState> jobs;

    final Deque<JobState> queue;
    final HeldJobs held = new HeldJobs(this);
    final List<Policy> policies;

    /** For each job that waits for its restart, what cancels the timer. */
    final Map<JobState, Runnable> restarts = new HashMap<>();

    /** The data for jobs that have not started. */
    final Map<JobState, List<byte[]>> unsent = new HashMap<>();

    /** The numbers of the slots that its running jobs have. */
    final BitSet slots = new BitSet(0);

    int unfinished;
    /** Whether more jobs may come. */
    volatile boolean open;

    boolean oversubscribed;
    boolean stopping;
    boolean broken;

    private final Set<String> someSources = new HashSet<>();
    private @Nullable RunResources resources;
    private volatile @Nullable SalvoException sourceFailure;

    /** Listeners are called on the executor's threads. */
    RunState(RunPlan plan, Requests requests, Executor executor) {
        this.plan = plan;
        this.requests = requests;
        this.listeners = new ListenerQueue(plan, executor, this::listenerFailed, requests::caughtUp);
        this.outcome = new RunOutcome(plan, executor);
        this.jobs = new ArrayList<>(plan.jobs().size());

        plan.jobs().forEach(this::append);
        List<JobState> inOrder = new ArrayList<>(jobs);
        inOrder.sort((one, other) -> byRankThenLongestFirst(one.spec(), other.spec()));
        queue = new ArrayDeque<>(inOrder);
        policies = plan.rules().policies();
        unfinished = jobs.size();
        open = plan.role() instanceof RunPlan.Role.Open;
    }

    @Override
    public List<JobHandle> jobs() {
        synchronized (jobs) {
            return plan.role() instanceof RunPlan.Role.Open ? List.copyOf(jobs) : Collections.unmodifiableList(jobs);
        }
    }

    /** Appends a job to an {@linkplain RunPlan.Role.Open open} run. A run that has been stopped drops it. */
    public void add(JobSpec job) {
        requests.add(this, job);
    }

    public boolean isOpen() {
        return open;
    }

    /** Lets an open run end with the jobs that it has. If the source of its jobs has failed, so will the run. */
    public void close(@Nullable SalvoException failure) {
        sourceFailure = failure;
        requests.close(this);
    }

    @Override
    public List<Result> await() {
        return outcome.await(this::cancel).results();
    }

    @Override
    public int exitCode() {
        return outcome.await(this::cancel).exitCode();
    }

    @Override
    public CompletableFuture<List<Result>> future() {
        return outcome.future(this::cancel);
    }

    @Override
    public void kill(String signal) {
        requests.cancel(this, Signal.named(signal));
    }

    /** Runs the action once the run is over. It must not block. */
    public void whenOver(Runnable action) {
        outcome.whenOver(action);
    }

    @Override
    public boolean stopsAtFailure() {
        return plan.rules().stopsAtFailure();
    }

    @Override
    public boolean hasManyJobs() {
        return jobs.size() >= MANY;
    }

    @Override
    public boolean hasManySources() {
        return someSources.size() == MANY;
    }

    @Override
    public Iterator<JobSpec> waiting() {
        Stream<JobState> all =
                restarts.isEmpty() ? queue.stream() : Stream.concat(queue.stream(), restarts.keySet().stream());
        return all.filter(job -> job.state() != JobHandle.State.FINISHED)
                .map(JobState::spec)
                .iterator();
    }

    @Override
    public synchronized RunResources resources() {
        if (resources == null) {
            resources = new RunResources();
        }
        return resources;
    }

    /** Called on the listeners' thread, once every job has ended. */
    void complete() {
        RunResources opened;
        synchronized (this) {
            opened = resources;
        }
        if (opened != null) {
            listeners.guarded(opened::close);
        }
        // Recorded only now: just the first failure stops a run, and a failure to write output must still be able to.
        SalvoException failure = sourceFailure;
        if (failure != null) {
            outcome.failed(failure, String.valueOf(failure.getMessage()), null);
        }
        outcome.complete(listeners);
    }

    JobState append(JobSpec spec) {
        JobState job = new JobState(plan.firstIndex() + jobs.size(), spec, this);
        synchronized (jobs) {
            jobs.add(job);
        }
        if (!hasManySources()) {
            someSources.add(spec.source());
        }
        return job;
    }

    boolean hasWaiting() {
        // A job that was skipped on request is dropped here rather than searched for.
        while (!queue.isEmpty() && queue.getFirst().state() == JobHandle.State.FINISHED) {
            queue.removeFirst();
        }
        return !queue.isEmpty();
    }

    boolean canLaunch() {
        return hasWaiting() && !listeners.isBehind() && !isPaused() && nextAdmitted() != null;
    }

    private boolean isPaused() {
        for (Policy policy : policies) {
            if (policy.pauses()) {
                return true;
            }
        }
        return false;
    }

    /** The first waiting job that every policy lets start now, or null. */
    @Nullable
    JobState nextAdmitted() {
        for (JobState job : queue) {
            if (job.state() != JobHandle.State.FINISHED && isAdmitted(job)) {
                return job;
            }
        }
        return null;
    }

    /** Null unless a policy gives the job another attempt. */
    @Nullable
    Duration restartDelay(JobResult result) {
        if (!stopping && result.isFailure()) {
            for (Policy policy : policies) {
                Duration delay = policy.retry(result);
                if (delay != null) {
                    return delay;
                }
            }
        }
        return null;
    }

    private boolean isAdmitted(JobState job) {
        for (Policy policy : policies) {
            if (!policy.admits(job.index())) {
                return false;
            }
        }
        return true;
    }

    private static int byRankThenLongestFirst(JobSpec one, JobSpec other) {
        int byRank = Integer.compare(one.kind().rank(), other.kind().rank());
        return byRank != 0 ? byRank : lengthOf(other).compareTo(lengthOf(one));
    }

    /** Short jobs of a group keep their order. Moving them gains little, and they share a JVM, where order can matter. */
    private static Duration lengthOf(JobSpec job) {
        return job.kind().group() != null && job.expected().toSeconds() == 0 ? Duration.ZERO : job.expected();
    }

    private void listenerFailed(Throwable failure) {
        boolean ofOutput = failure.getClass().equals(UncheckedIOException.class);
        boolean first;
        if (!ofOutput) {
            first = outcome.failed(failure, "a listener failed: " + Throwables.describe(failure), null);
        } else if (Throwables.describe(requireNonNull(failure.getCause())).contains("Broken pipe")) {
            first = outcome.failed(failure, "the output was closed", Signal.PIPE);
        } else {
            first = outcome.failed(failure, String.valueOf(failure.getMessage()), null);
        }
        if (first) {
            requests.abort(
                    this, "stopped because " + (ofOutput ? "its output had nowhere to go" : "a listener failed"));
        }
    }
}
