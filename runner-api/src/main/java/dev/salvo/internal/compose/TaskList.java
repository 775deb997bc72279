package dev.salvo.internal.compose;

import dev.salvo.Note;
import dev.salvo.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@link dev.salvo.Tasks}.
 *
 * @param function null if the items are tasks themselves
 * @param chunked whether the function takes the items a chunk at a time
 */
public record TaskList(
        Task.@Nullable Function<?, ?> function,
        List<?> items,
        boolean chunked,
        int limit,
        boolean failFast,
        @Nullable Duration timeout,
        @Nullable Object context,
        @Nullable Consumer<? super Note> collector) {
    public static TaskList of(Task.@Nullable Function<?, ?> function, List<?> items, boolean chunked) {
        return new TaskList(function, items, chunked, Integer.MAX_VALUE, false, null, null, null);
    }

    public TaskList withLimit(int other) {
        return new TaskList(function, items, chunked, other, failFast, timeout, context, collector);
    }

    public TaskList withFailFast(boolean other) {
        return new TaskList(function, items, chunked, limit, other, timeout, context, collector);
    }

    public TaskList withTimeout(Duration other) {
        return new TaskList(function, items, chunked, limit, failFast, other, context, collector);
    }

    public TaskList withContext(@Nullable Object other) {
        return new TaskList(function, items, chunked, limit, failFast, timeout, other, collector);
    }

    public TaskList withCollector(Consumer<? super Note> other) {
        return new TaskList(function, items, chunked, limit, failFast, timeout, context, other);
    }

    /** The input of each task: the items themselves or, if chunked, one chunk for each worker. */
    List<?> inputs(int workers) {
        if (!chunked) {
            return items;
        }
        int count = Math.min(workers, items.size());
        List<List<?>> chunks = new ArrayList<>();
        for (int from = 0; chunks.size() < count; ) {
            int size = items.size() / count + (chunks.size() < items.size() % count ? 1 : 0);
            chunks.add(new ArrayList<>(items.subList(from, from + size)));
            from += size;
        }
        return chunks;
    }
}
