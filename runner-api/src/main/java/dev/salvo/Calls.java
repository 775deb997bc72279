package dev.salvo;

import dev.salvo.internal.compose.PartialResults;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * {@link Tasks} under way: a future of their results, in input order. If a task fails, it fails with that task's
 * exception: the first in input order, or under {@link Tasks#failFast} the first to happen. Cancelling it, or completing
 * it in any other way, stops the tasks. The methods here return snapshots, at any time and however it ended.
 */
public final class Calls<T extends @Nullable Object> extends CompletableFuture<List<T>> {
    private final PartialResults<T> partial;

    Calls(PartialResults<T> partial) {
        this.partial = partial;
    }

    /** Returns the results of the tasks that have returned, by input index and in that order. */
    public Map<Integer, T> values() {
        return partial.values();
    }

    /** Returns the exceptions of the tasks that have failed, likewise. One that was stopped or skipped has none. */
    public Map<Integer, Throwable> failures() {
        return partial.failures();
    }

    /** Returns what the default collector has gathered, in order of arrival. */
    public List<Note> notes() {
        return partial.notes();
    }

    /** Returns the last value {@linkplain Worker#store stored} under each key, among the {@link #notes()}. */
    public Map<String, Object> stored() {
        Map<String, Object> stored = new LinkedHashMap<>();
        for (Note note : notes()) {
            if (note.kind() == Note.Kind.STORE) {
                stored.put(note.key(), note.value());
            }
        }
        return Collections.unmodifiableMap(stored);
    }
}
