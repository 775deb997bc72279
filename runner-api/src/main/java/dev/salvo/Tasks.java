package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.compose.TaskList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A list of tasks and its settings, for {@link Salvo#callAll}.
 *
 * <pre>{@code
 * Tasks<Integer> lengths = Tasks.map(List.of("a", "bb", "ccc"), String::length);
 * List<Integer> results = salvo.callAll(lengths.limit(2).failFast(true)).join(); // [1, 2, 3]
 * }</pre>
 *
 * <p>It is immutable: each setting returns a changed copy, and a list may be run any number of times. Each task is
 * serialized only when it is sent to an agent, so do not change its item or captured values until then.
 *
 * @param <T> the result of one task, which may be null
 */
public final class Tasks<T extends @Nullable Object> {
    private final TaskList list;

    private Tasks(TaskList list) {
        this.list = list;
    }

    /** Returns a list of the given tasks, in iteration order. */
    public static <T extends @Nullable Object> Tasks<T> of(Collection<? extends Task<? extends T>> tasks) {
        return new Tasks<>(TaskList.of(null, List.copyOf(tasks), false));
    }

    /**
     * Returns a list with one task for each item, which applies the function to that item.
     *
     * @param items each must be serializable or null; the collection is copied now
     */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> map(
            Collection<I> items, Task.Function<? super I, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), false));
    }

    /**
     * Splits items into one chunk for each of the pool's workers, and returns a list with one task for each chunk.
     *
     * @param items each must be serializable or null; the collection is copied now
     * @param function receives a chunk, and returns one result for it. Chunks keep the order of the items, differ in
     *     size by one at most, and are never empty
     */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> chunks(
            Collection<I> items, Task.Function<? super List<I>, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), true));
    }

    /**
     * Sets how many of the tasks run at once.
     *
     * @param count capped at the pool's concurrency, which is also the default
     * @throws SalvoException if it is less than 1
     */
    public Tasks<T> limit(int count) {
        return new Tasks<>(list.withLimit(Arguments.atLeast(1, count, "the limit")));
    }

    /** Sets whether the first failure stops the running tasks and skips the rest. By default all are waited for. */
    public Tasks<T> failFast(boolean on) {
        return new Tasks<>(list.withFailFast(on));
    }

    /**
     * Sets a time limit for each task. Tasks with a time limit are not batched.
     *
     * @param limit the running time after which a task is stopped, and fails with
     *     {@link java.util.concurrent.TimeoutException}
     * @throws SalvoException if it is zero or negative
     */
    public Tasks<T> timeout(Duration limit) {
        return new Tasks<>(list.withTimeout(Arguments.positive(limit, "the timeout")));
    }

    /**
     * Gives every task a value, for {@link Worker#context()}.
     *
     * @param value serialized when the list starts; if it cannot be, or exceeds 32 MiB, the list fails with
     *     {@link SalvoException}
     */
    public Tasks<T> context(@Nullable Object value) {
        return new Tasks<>(list.withContext(value));
    }

    /**
     * Sends the tasks' notes to your collector, instead of to {@link Calls#notes()}. Log lines are then not printed.
     *
     * @param collector called on Salvo's threads, one call at a time. If it throws, the tasks are stopped and the list
     *     fails with that exception
     */
    public Tasks<T> collector(Consumer<? super Note> collector) {
        return new Tasks<>(list.withCollector(requireNonNull(collector)));
    }

    TaskList list() {
        return list;
    }
}
