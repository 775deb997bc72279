package dev.salvo.internal.job;

import dev.salvo.Signal;
import org.jspecify.annotations.Nullable;

/**
 * How an attempt's process or script ended, before any policy is applied.
 *
 * @param reason what is known beyond the code and the signal, or null
 */
public record Outcome(
        int exitCode, @Nullable Signal signal, @Nullable String reason) {

    public static Outcome failed(String reason) {
        return new Outcome(1, null, reason);
    }

    public static Outcome of(Signal signal) {
        return new Outcome(signal.exitCode(), signal, null);
    }
}
