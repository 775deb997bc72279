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
 */
public final class Tasks<T extends @Nullable Object> {
    private final TaskList list;

    private Tasks(TaskList list) {
        this.list = list;
    }

    /** Lists different tasks. */
    public static <T extends @Nullable Object> Tasks<T> of(Collection<? extends Task<? extends T>> tasks) {
        return new Tasks<>(TaskList.of(null, List.copyOf(tasks), false));
    }

    /** Lists one task for each item. */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> map(
            Collection<I> items, Task.Function<? super I, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), false));
    }

    /**
     * Splits items into one chunk for each of the pool's workers. Chunks keep the order of the items, differ in size by
     * one at most, and are never empty. There is one result for each chunk.
     */
    public static <I extends @Nullable Object, T extends @Nullable Object> Tasks<T> chunks(
            Collection<I> items, Task.Function<? super List<I>, ? extends T> function) {
        return new Tasks<>(TaskList.of(requireNonNull(function), new ArrayList<>(items), true));
    }

    /** Sets how many run at once. The pool's concurrency is the default, and the most that they get. */
    public Tasks<T> limit(int count) {
        return new Tasks<>(list.withLimit(Rules.atLeast(1, count, "the limit")));
    }

    /** Sets whether the first failure stops the running tasks and skips the rest. By default all are waited for. */
    public Tasks<T> failFast(boolean on) {
        return new Tasks<>(list.withFailFast(on));
    }

    /**
     * Stops each task that runs for longer, which then fails with {@link java.util.concurrent.TimeoutException}. Tasks
     * with a time limit are not batched.
     */
    public Tasks<T> timeout(Duration limit) {
        return new Tasks<>(list.withTimeout(Rules.positive(limit)));
    }

    /** Gives every task a value, for {@link Worker#context()}. It is copied when the list starts. */
    public Tasks<T> context(@Nullable Object value) {
        return new Tasks<>(list.withContext(value));
    }

    /**
     * Sends the tasks' notes to your collector, instead of to {@link Calls#notes()}. It is called by one thread at a
     * time. If it throws, the tasks are stopped and the list fails with that exception.
     */
    public Tasks<T> collector(Consumer<? super Note> collector) {
        return new Tasks<>(list.withCollector(requireNonNull(collector)));
    }

    TaskList list() {
        return list;
    }
}
