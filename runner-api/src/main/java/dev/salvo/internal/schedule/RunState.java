package dev.salvo.internal.schedule;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Run;
import dev.salvo.Signal;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.LaunchRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A run in progress. Its public methods are for any thread; the {@link Scheduler} changes its fields. */
public final class RunState implements Run, LaunchRequest.Siblings {
    /** From this number on, a run has many jobs or sources. */
    private static final int MANY = 8;

    final RunPlan plan;
    final ListenerQueue listeners;
    final RunOutcome outcome = new RunOutcome();
    final List<JobState> jobs = new ArrayList<>();
    final Deque<JobState> queue = new ArrayDeque<>();
    int unfinished;
    boolean oversubscribed;
    boolean stopping;

    private final Requests requests;
    private final Set<String> someSources = new HashSet<>();

    /** Listeners are called on the executor's threads. */
    RunState(RunPlan plan, Requests requests, Executor executor) {
        this.plan = plan;
        this.requests = requests;
        this.listeners = new ListenerQueue(plan.listeners(), executor, this::listenerFailed, requests::caughtUp);
        for (JobSpec spec : plan.jobs()) {
            jobs.add(new JobState(plan.firstIndex() + jobs.size(), spec, this, requests));
            if (!hasManySources()) {
                someSources.add(spec.source());
            }
        }
        List<JobState> longestFirst = new ArrayList<>(jobs);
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
        if (listeners.isDelivering()) {
            throw new IllegalStateException("a listener cannot wait for its own run");
        }
        return outcome.await(this::cancel).results();
    }

    @Override
    public int exitCode() {
        await();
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

    /** Waits for the run to end, unless called by one of its listeners, which would deadlock. */
    public void awaitUnlessListening() {
        if (!listeners.isDelivering()) {
            await();
        }
    }

    /** Runs the action once the run is over. */
    public void whenOver(Runnable action) {
        outcome.whenOver(action);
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
        return queue.stream().map(JobState::spec).iterator();
    }

    boolean hasWaiting() {
        // A job that was skipped on request is dropped here rather than searched for.
        while (!queue.isEmpty() && queue.getFirst().state() == JobHandle.State.FINISHED) {
            queue.removeFirst();
        }
        return !queue.isEmpty();
    }

    boolean canLaunch() {
        return hasWaiting() && !listeners.isBehind();
    }

    private void listenerFailed(Throwable failure) {
        outcome.listenerFailed(failure);
        requests.abort(this);
    }
}
