package dev.salvo.cli.records;

import dev.salvo.Result;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result that was read from a report. */
record StoredResult(
        int index,
        String name,
        String source,
        List<String> arguments,
        Result.Status status,
        int exitCode,
        @Nullable String signal,
        @Nullable String reason,
        Result.@Nullable Isolation isolation,
        @Nullable String isolationReason,
        @Nullable Long pid,
        int attempts,
        boolean cached,
        @Nullable Instant startedAt,
        Duration duration)
        implements Result {

    /** A copy of a result, with another index. */
    static Result at(int index, Result result) {
        return of(index, result.name(), result.source(), result.arguments(), result);
    }

    /** Returns a result with this index, name, source and arguments, and with the outcome of {@code ending}. */
    static Result of(int index, String name, String source, List<String> arguments, Result ending) {
        return new StoredResult(
                index,
                name,
                source,
                arguments,
                ending.status(),
                ending.exitCode(),
                ending.signal(),
                ending.reason(),
                ending.isolation(),
                ending.isolationReason(),
                ending.pid(),
                ending.attempts(),
                ending.cached(),
                ending.startedAt(),
                ending.duration());
    }

    @Override
    public @Nullable Object value() {
        return null;
    }

    /** The same line that the original run printed for it. */
    @Override
    public String toString() {
        String job = arguments.isEmpty() ? name : name + " " + String.join(" ", arguments);
        return job
                + switch (status) {
                    case PASSED -> " passed";
                    case SKIPPED -> " was skipped";
                    case KILLED -> " was " + Objects.requireNonNullElse(reason, "stopped");
                    case TIMED_OUT -> " " + Objects.requireNonNullElse(reason, "timed out");
                    case FAILED ->
                        reason != null
                                ? " failed: " + reason
                                : signal != null ? " died of " + signal : " failed with exit code " + exitCode;
                };
    }
}
