package dev.salvo;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A log line, stored value or message that a running job sent to its caller through {@link Worker}.
 *
 * @param kind which method of {@link Worker} made it
 * @param time when the job made it
 * @param worker the job's {@link Worker#index()}
 * @param key the key of a stored value, and null for the other kinds
 * @param value the logged text, the stored value or the message
 */
public record Note(
        Kind kind, Instant time, int worker, @Nullable String key, Object value) {
    /** The kinds of note. */
    public enum Kind {
        /** From {@link Worker#log}. */
        LOG,
        /** From {@link Worker#store}. */
        STORE,
        /** From {@link Worker#send}. */
        SEND
    }
}
