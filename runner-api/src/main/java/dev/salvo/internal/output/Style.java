package dev.salvo.internal.output;

import dev.salvo.internal.job.JobSpec;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The contents of a {@link dev.salvo.Display}. Null streams stand for {@code System.out} and {@code System.err}. */
public record Style(
        Mode mode,
        @Nullable OutputStream out,
        @Nullable OutputStream err,
        boolean capture,
        long maxBuffer,
        List<String> hidden,
        Prefix prefix) {

    /** How jobs' output is ordered. */
    public enum Mode {
        INTERLEAVED,
        ORDERED,
        CHUNKED,
        FAILURES,
        NONE
    }

    public static Style of(Mode mode) {
        return new Style(mode, null, null, false, 200 << 20, List.of(), Prefix.NONE);
    }

    /** Whether output is held back or captured, so that there has to be a limit to it. */
    public boolean holdsOutput() {
        return capture || (mode != Mode.INTERLEAVED && mode != Mode.NONE);
    }

    public void check(List<JobSpec> jobs) {
        hidden.forEach(target -> JobSpec.requireNamed(target, jobs, "cannot hide"));
    }

    public Style withStreams(OutputStream otherOut, OutputStream otherErr) {
        return new Style(mode, otherOut, otherErr, capture, maxBuffer, hidden, prefix);
    }

    public Style withHolding(boolean otherCapture, long otherMax) {
        return new Style(mode, out, err, otherCapture, otherMax, hidden, prefix);
    }

    public Style withHidden(List<String> other) {
        return new Style(mode, out, err, capture, maxBuffer, other, prefix);
    }

    public Style withPrefix(Prefix other) {
        return new Style(mode, out, err, capture, maxBuffer, hidden, other);
    }
}
