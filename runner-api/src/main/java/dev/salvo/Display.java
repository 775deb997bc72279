package dev.salvo;

import dev.salvo.internal.output.Style;
import java.io.OutputStream;
import java.util.List;

/**
 * What becomes of jobs' output, apart from reaching listeners. It is immutable: each setting returns a changed copy.
 * Standard output and error stay apart, and bytes pass unchanged unless there is a prefix.
 */
public final class Display {
    private final Style style;

    private Display(Style style) {
        this.style = style;
    }

    /** Returns a display that prints output as it comes, and never mixes two jobs within a line. */
    public static Display interleaved() {
        return new Display(Style.of(Style.Mode.INTERLEAVED));
    }

    /** Returns a display that prints each job whole, in input order, the first unfinished one live. */
    public static Display ordered() {
        return new Display(Style.of(Style.Mode.ORDERED));
    }

    /**
     * Returns a display that prints each job whole when it ends, between two lines that name it. A {@linkplain Job#raw
     * raw} job gets no such lines.
     */
    public static Display chunked() {
        return new Display(Style.of(Style.Mode.CHUNKED));
    }

    /** Returns a display like {@link #chunked()} that prints only jobs that failed or timed out, and wrote something. */
    public static Display failures() {
        return new Display(Style.of(Style.Mode.FAILURES));
    }

    /** Returns a display that prints nothing. */
    public static Display none() {
        return new Display(Style.of(Style.Mode.NONE));
    }

    /**
     * Prints to these streams, instead of {@code System.out} and {@code System.err}. A failed write stops the run. Give
     * one stream for both if they end in one place, so that no job's errors land within a line of another's output.
     */
    public Display to(OutputStream out, OutputStream err) {
        return new Display(style.withStreams(out, err));
    }

    /** Also keeps each job's output in memory, for {@link JobHandle#stdout()} and {@link JobHandle#stderr()}. */
    public Display capture(boolean keep) {
        return new Display(style.withHolding(keep, style.maxBuffer()));
    }

    /**
     * Sets how much a job may write to one stream while its output is held back or captured. A job that writes more
     * is stopped and fails. The default is 200 MiB.
     */
    public Display maxBuffer(long bytes) {
        if (bytes < 0) {
            throw new SalvoException("the buffer limit cannot be negative");
        }
        return new Display(style.withHolding(style.capture(), bytes));
    }

    /** Prints nothing of the jobs with these names or indexes. */
    public Display hide(List<String> jobs) {
        return new Display(style.withHidden(List.copyOf(jobs)));
    }

    /**
     * Starts each line with {@code index}, {@code pid}, {@code time}, {@code command} or {@code name} in brackets, with
     * {@code none}, or with a template that has those words in braces.
     *
     * @throws SalvoException if the template has another word in braces
     */
    public Display prefix(String kind) {
        return new Display(style.withPrefix(style.prefix().withTemplate(kind)));
    }

    /** Shortens the command in a prefix to so many characters. The default is 10. */
    public Display prefixLength(int characters) {
        return new Display(style.withPrefix(style.prefix().withLength(characters)));
    }

    /** Sets the {@link java.time.format.DateTimeFormatter} pattern of the time in a prefix. */
    public Display timestampFormat(String pattern) {
        return new Display(style.withPrefix(style.prefix().withTimePattern(pattern)));
    }

    /** Sets whether prefixes take their job's {@linkplain Job#color colour}. The default is true. */
    public Display color(boolean on) {
        return new Display(style.withPrefix(style.prefix().withColor(on)));
    }

    Style style() {
        return style;
    }
}
