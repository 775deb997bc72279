package dev.salvo.internal.call;

import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.internal.wire.Decoder;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * How a call's job ended.
 *
 * @param results the job's own result, where that is in this JVM
 */
public record Ending(
        Result.Status status, int exitCode, @Nullable String signal, String text, List<Result> results) {
    static Ending of(@Nullable RunFailedException error, Result result) {
        if (error != null && error.getCause() != null) {
            return new Ending(
                    Result.Status.FAILED,
                    error.exitCode(),
                    error.signal(),
                    String.valueOf(error.getMessage()),
                    List.of(result));
        }
        String text = result.status() == Result.Status.PASSED
                ? result.name() + " exited with code 0 before it returned"
                : result.toString();
        return new Ending(result.status(), result.exitCode(), result.signal(), text, List.of(result));
    }

    static Ending refused(String why) {
        return new Ending(Result.Status.FAILED, 1, null, why, List.of());
    }

    public boolean wasStopped() {
        return status == Result.Status.KILLED || status == Result.Status.SKIPPED;
    }

    /** The failure of a task that this ending left without a result. */
    public Exception error() {
        if (wasStopped()) {
            return new CancellationException(text);
        }
        return status == Result.Status.TIMED_OUT
                ? new TimeoutException(text)
                : new RunFailedException(text, exitCode, signal, results);
    }

    byte[] encode() {
        return Topic.ENDED
                .begin()
                .putEnum(status)
                .putInt(exitCode)
                .putOptional(signal)
                .putString(text)
                .toBytes();
    }

    static Ending decode(Decoder in) {
        return new Ending(in.getEnum(Result.Status.values()), in.getInt(), in.getOptional(), in.getString(), List.of());
    }
}
