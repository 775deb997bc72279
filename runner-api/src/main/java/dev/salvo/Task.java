package dev.salvo;

import dev.salvo.internal.kind.call.CallJob;
import dev.salvo.internal.kind.call.TaskSerializer;
import java.io.Serializable;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A function to run in an agent: a lambda, a method reference or an object. It is copied there by Java serialization,
 * with all that it captures, and so is its result on the way back. Either may take up to 32 MiB.
 */
@FunctionalInterface
public interface Task<T extends @Nullable Object> extends Callable<T>, Serializable {
    /**
     * Returns a job that runs a task, for {@link Salvo#start}: it can have rules, listeners and messages, and a place among
     * scripts. Its {@link Result#value()} is what the task returned. If the task throws, the job fails and the value
     * is the exception. The task is copied now, and the job is named {@code task}.
     *
     * @throws SalvoException if the task cannot be serialized or is too large
     */
    static Job job(Task<?> task) {
        return new Job(CallJob.job("task", 1, TaskSerializer.pack(task)));
    }

    /** A task that takes an argument. */
    @FunctionalInterface
    interface Function<I extends @Nullable Object, O extends @Nullable Object> extends Serializable {
        /** Runs in an agent, on a copy of the argument. An exception reaches the caller as its own type. */
        O apply(I input) throws Exception;
    }
}
