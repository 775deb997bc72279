package dev.salvo.internal.kind.call;

import dev.salvo.internal.job.JobSpec;
import org.jspecify.annotations.Nullable;

/** Starts calls from within a task, on the pool that runs the task. */
public record NestedCaller(int workers, int concurrency) implements Caller {
    public static final String TASKS_ONLY = "a Salvo that was captured by a task can start only tasks";

    @Override
    public Runnable start(Request request, Replies replies) {
        return WorkerChannel.current().children().start(request, replies);
    }

    @Override
    public Runnable start(JobSpec job, WorkerContext workerContext, Replies replies) {
        throw new IllegalStateException(TASKS_ONLY);
    }

    @Override
    public void check(JobSpec job) {
        throw new IllegalStateException(TASKS_ONLY);
    }

    @Override
    public @Nullable UntrustedFilter filter() {
        return null;
    }
}
