package dev.salvo;

import dev.salvo.internal.kind.call.CallJob;
import dev.salvo.internal.kind.call.TaskSerializer;
import java.io.Serializable;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A function to run in an agent: a lambda, a method reference or an object.
 *
 * <pre>{@code
 * String file = "data.csv"; // captured, so it must be serializable
 * Task<Long> size = () -> Files.size(Path.of(file));
 * long bytes = salvo.call(size).join();
 * }</pre>
 *
 * <p>The task and all that it captures are copied to the agent by Java serialization, and its result is copied back.
 * Each may take up to 32 MiB.
 *
 * <p>A task that returns a {@link java.util.concurrent.CompletionStage} lasts until that completes, and fails if it
 * does. The caller gets a completed {@link java.util.concurrent.CompletableFuture} of a copy of the value, or in a
 * {@link Graph} or a {@link Result} the value itself.
 *
 * @param <T> the result, which must be serializable or null
 */
@FunctionalInterface
public interface Task<T extends @Nullable Object> extends Callable<T>, Serializable {
    /**
     * Wraps a task as a job for {@link Salvo#start}, so that it can have rules, listeners and messages, and run
     * together with scripts.
     *
     * @param task serialized now, with all that it captures
     * @return a job named {@code task}, whose {@link Result#value()} is what the task returned. If the task throws, the
     *     job fails and the value is the exception
     * @throws SalvoException if the task cannot be serialized or exceeds 32 MiB
     */
    static Job job(Task<?> task) {
        return new Job(CallJob.job("task", 1, TaskSerializer.pack(task)));
    }

    /** A task that takes an argument. */
    @FunctionalInterface
    interface Function<I extends @Nullable Object, O extends @Nullable Object> extends Serializable {
        /**
         * Runs in an agent, on a copy of the argument.
         *
         * @throws Exception to fail the task; the caller gets an exception of the same type
         */
        O apply(I input) throws Exception;
    }
}
