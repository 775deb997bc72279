package dev.salvo.internal.call;

import dev.salvo.internal.plan.JobSpec;
import org.jspecify.annotations.Nullable;

/** Starts calls from within a task, on the pool that runs the task. */
public record NestedCaller(int workers, int concurrency) implements Caller {
    public static final String TASKS_ONLY = "a Salvo that was captured by a task can start only tasks";

    @Override
    public Runnable start(Request request, Replies replies) {
        return Line.current().children().start(request, replies);
    }

    @Override
    public Runnable start(JobSpec job, Briefing briefing, Replies replies) {
        throw new IllegalStateException(TASKS_ONLY);
    }

    @Override
    public void check(JobSpec job) {
        throw new IllegalStateException(TASKS_ONLY);
    }

    @Override
    public @Nullable GuestFilter filter() {
        return null;
    }
}
