package dev.salvo.internal.kind.call;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.Task;
import dev.salvo.internal.job.JobSpec;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One call as a future. Completing the future from outside, in whatever way, stops the job. */
public final class Call<T> extends NoteDeserializer {
    private final CompletableFuture<T> future = new CompletableFuture<>();
    private final boolean mustReturn;
    private volatile boolean over;
    private @Nullable Object value;
    private @Nullable Throwable failure;

    private Call(Caller caller, ClassLoader loader, boolean mustReturn) {
        super(loader, caller.filter(), 0, 1);
        this.mustReturn = mustReturn;
    }

    /** A task that cannot be serialized gives a future that has already failed. */
    public static <T> CompletableFuture<T> of(Caller caller, Task<T> task, @Nullable Duration timeout) {
        try {
            return of(caller, "task", TaskSerializer.pack(task), timeout);
        } catch (SalvoException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    public static <T> CompletableFuture<T> of(
            Caller caller, String name, Values.Packed task, @Nullable Duration timeout) {
        Call<T> call = new Call<>(caller, task.loader(), true);
        return call.stopOnCompletion(caller.start(new Request(name, 1, task, WorkerContext.of(0), timeout), call));
    }

    /** The value of any job, which is null if it passes without giving one. */
    public static CompletableFuture<Object> of(Caller caller, JobSpec job, WorkerContext workerContext) {
        Call<Object> call = new Call<>(caller, PoolCaller.loaderFor(job), job.kind() instanceof CallJob);
        return call.stopOnCompletion(caller.start(job, workerContext, call));
    }

    @Override
    protected void result(int position, @Nullable Object given, @Nullable Throwable thrown) {
        value = given;
        failure = thrown;
    }

    @Override
    @SuppressWarnings("unchecked") // It is a copy of what the task returned.
    public void ended(CallOutcome outcome) {
        over = true;
        if (failure != null) {
            future.completeExceptionally(failure);
        } else if (outcome.status() != Result.Status.PASSED || (mustReturn && results() == 0)) {
            future.completeExceptionally(outcome.error());
        } else {
            future.complete((T) value);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
    private CompletableFuture<T> stopOnCompletion(Runnable stop) {
        future.whenComplete((unused, cause) -> {
            if (!over) {
                stop.run();
            }
        });
        return future;
    }
}
