package dev.salvo;

import dev.salvo.internal.compose.Harvest;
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
 *
 * @param <T> the type of each result
 */
public final class Calls<T extends @Nullable Object> extends CompletableFuture<List<T>> {
    private final Harvest<T> harvest;

    Calls(Harvest<T> harvest) {
        this.harvest = harvest;
    }

    /**
     * Shows the tasks that have returned.
     *
     * @return their results by input index, in that order
     */
    public Map<Integer, T> values() {
        return harvest.values();
    }

    /**
     * Shows the tasks that have failed, which leaves out those that were stopped or skipped.
     *
     * @return their exceptions by input index, in that order
     */
    public Map<Integer, Throwable> failures() {
        return harvest.failures();
    }

    /**
     * Shows what the default collector has gathered.
     *
     * @return the notes, in order of arrival
     */
    public List<Note> notes() {
        return harvest.notes();
    }

    /**
     * Shows the values among the {@link #notes()} that were {@linkplain Worker#store stored}.
     *
     * @return the last value for each key
     */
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
