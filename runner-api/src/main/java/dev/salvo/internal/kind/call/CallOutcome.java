package dev.salvo.internal.kind.call;

import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.internal.protocol.Decoder;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * How a call's job ended.
 *
 * @param results the job's own result, if the job was scheduled in this JVM
 */
public record CallOutcome(
        Result.Status status, int exitCode, @Nullable String signal, String text, List<Result> results) {
    static CallOutcome of(@Nullable RunFailedException error, Result result) {
        if (error != null && error.getCause() != null) {
            return new CallOutcome(
                    Result.Status.FAILED,
                    error.exitCode(),
                    error.signal(),
                    String.valueOf(error.getMessage()),
                    List.of(result));
        }
        String text = result.status() == Result.Status.PASSED
                ? result.name() + " exited with code 0 before it returned"
                : result.toString();
        return new CallOutcome(result.status(), result.exitCode(), result.signal(), text, List.of(result));
    }

    static CallOutcome refused(String why) {
        return new CallOutcome(Result.Status.FAILED, 1, null, why, List.of());
    }

    static CallOutcome stopped(String why) {
        return new CallOutcome(Result.Status.KILLED, 1, null, why, List.of());
    }

    public boolean wasStopped() {
        return status == Result.Status.KILLED || status == Result.Status.SKIPPED;
    }

    /** The exception for a task that has no result because its job ended this way. */
    public Exception error() {
        if (wasStopped()) {
            return new CancellationException(text);
        }
        return status == Result.Status.TIMED_OUT
                ? new TimeoutException(text)
                : new RunFailedException(text, exitCode, signal, results);
    }

    byte[] encode() {
        return NoteType.ENDED
                .begin()
                .putEnum(status)
                .putInt(exitCode)
                .putOptional(signal)
                .putString(text)
                .toBytes();
    }

    static CallOutcome decode(Decoder in) {
        return new CallOutcome(
                in.getEnum(Result.Status.values()), in.getInt(), in.getOptional(), in.getString(), List.of());
    }
}
