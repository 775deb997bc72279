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
 * A prepared list of tasks, for {@link Salvo#callAll}. It is immutable: each setting returns a changed copy, and a list
 * may be run any number of times. Each task is serialized when its turn comes, so leave its values alone until then.
 *
 * @param <T> the type of each result
 */
public final class Tasks<T extends @Nullable Object> {
    private final TaskList list;

    private Tasks(TaskList list) {
        this.list = list;
    }

    /**
     * Lists different tasks.
     *
     * @param <T> the type of each result
     * @param tasks the tasks
     * @return a list with one result for each task
     */
    public static <T extends @Nullable Object> Tasks<T> of(Collection<? extends Task<? extends T>> tasks) {
        return new Tasks<>(TaskList.of(null, List.copyOf(tasks), false));
    }

    /**
     * Lists one function over many items.
     *
     * @param <I> the type of the items
     * @param <T> the type of each result
     * @param items the items
     * @param function what to do with one item
     * @return a list with one result for each item
     */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> map(
            Collection<I> items, Task.Function<? super I, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), false));
    }

    /**
     * Splits items into one chunk for each of the pool's workers. Chunks keep the order of the items, differ in size by
     * one at most, and are never empty.
     *
     * @param <I> the type of the items
     * @param <T> the type of each result
     * @param items the items
     * @param function what to do with one chunk
     * @return a list with one result for each chunk
     */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> chunks(
            Collection<I> items, Task.Function<? super List<I>, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), true));
    }

    /**
     * Sets how many run at once. The pool's concurrency is the default, and the most that they get.
     *
     * @param count at least 1
     * @return the changed copy
     */
    public Tasks<T> limit(int count) {
        return new Tasks<>(list.withLimit(Salvo.atLeast(1, count, "the limit")));
    }

    /**
     * Sets whether the first failure stops the running tasks and skips the rest. By default all are waited for.
     *
     * @param on whether to stop
     * @return the changed copy
     */
    public Tasks<T> failFast(boolean on) {
        return new Tasks<>(list.withFailFast(on));
    }

    /**
     * Stops each task that runs for longer, which then fails with {@link java.util.concurrent.TimeoutException}. Tasks
     * with a time limit are not batched.
     *
     * @param limit more than zero
     * @return the changed copy
     */
    public Tasks<T> timeout(Duration limit) {
        return new Tasks<>(list.withTimeout(Rules.positive(limit)));
    }

    /**
     * Gives every task a value, which it gets from {@link Worker#context()}.
     *
     * @param value the value, which is copied when the list starts
     * @return the changed copy
     */
    public Tasks<T> context(@Nullable Object value) {
        return new Tasks<>(list.withContext(value));
    }

    /**
     * Sends the tasks' notes to your collector, instead of to {@link Calls#notes()}.
     *
     * @param collector called by one thread at a time; if it throws, the tasks are stopped and fail with that exception
     * @return the changed copy
     */
    public Tasks<T> collector(Consumer<? super Note> collector) {
        return new Tasks<>(list.withCollector(requireNonNull(collector)));
    }

    TaskList list() {
        return list;
    }
}
