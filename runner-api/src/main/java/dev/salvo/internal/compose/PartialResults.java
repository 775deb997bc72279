package dev.salvo.internal.compose;

import dev.salvo.Note;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values, failures and notes that a list of tasks has produced so far. It is thread-safe. */
public final class PartialResults<T> {
    private final List<T> values = new ArrayList<>();
    private final BitSet returned = new BitSet();
    private final NavigableMap<Integer, Throwable> failures = new TreeMap<>();
    private final List<Note> notes = new ArrayList<>();

    /** Those of a list whose tasks have all returned. */
    public static <T> PartialResults<T> of(List<T> values) {
        PartialResults<T> all = new PartialResults<>();
        values.forEach(value -> all.add(all.values.size(), value));
        return all;
    }

    public synchronized Map<Integer, T> values() {
        Map<Integer, T> byIndex = new LinkedHashMap<>();
        returned.stream().forEach(index -> byIndex.put(index, values.get(index)));
        return Collections.unmodifiableMap(byIndex);
    }

    public synchronized Map<Integer, Throwable> failures() {
        return Collections.unmodifiableMap(new TreeMap<>(failures));
    }

    public synchronized List<Note> notes() {
        return List.copyOf(notes);
    }

    @SuppressWarnings("unchecked") // It is a copy of what the task returned.
    synchronized void add(int index, @Nullable Object value) {
        while (values.size() <= index) {
            values.add(null);
        }
        values.set(index, (T) value);
        returned.set(index);
    }

    synchronized void fail(int index, Throwable failure) {
        returned.clear(index);
        failures.put(index, failure);
    }

    synchronized void collect(Note note) {
        notes.add(note);
    }

    synchronized @Nullable Throwable firstFailure() {
        return failures.isEmpty() ? null : failures.firstEntry().getValue();
    }

    /** The values in input order. Call it only after every task has returned. */
    synchronized List<T> inOrder() {
        return Collections.unmodifiableList(values);
    }
}
