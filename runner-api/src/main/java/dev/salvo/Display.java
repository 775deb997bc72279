package dev.salvo;

import dev.salvo.internal.output.Style;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;

/**
 * How the output of jobs is printed and captured. Listeners receive the output under any display.
 *
 * <pre>{@code
 * Display display = Display.ordered().prefix("name").capture(true);
 * try (Salvo salvo = Salvo.builder().display(display).build()) {
 *     salvo.submit(List.of(Path.of("A.java"), Path.of("B.java"))).join();
 * }
 * }</pre>
 *
 * <p>It is immutable: each setting returns a changed copy. Standard output and error stay separate, and bytes pass
 * unchanged unless there is a prefix or a {@link #terminal}.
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

    /** Returns a display that prints each job whole, in input order. The first unfinished job prints as it runs. */
    public static Display ordered() {
        return new Display(Style.of(Style.Mode.ORDERED));
    }

    /**
     * Returns a display that prints each job whole when it ends, between two lines that name it. A {@linkplain Job#raw
     * raw} job gets no such lines. Each task of a list has its own chunk, so tasks are not batched.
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
     * Prints to these streams, instead of {@code System.out} and {@code System.err}. A failed write stops the run.
     *
     * @param err pass {@code out} again if both end in one place, such as a terminal, so that one job's errors never
     *     split a line of another's output
     */
    public Display to(OutputStream out, OutputStream err) {
        return new Display(style.withStreams(out, err));
    }

    /**
     * Says that a stream leads to a terminal. There, as with a prefix, a job's colours end with each of its lines, and an
     * unfinished line is broken once it has held up other jobs' output for a second.
     */
    public Display terminal(Listener.Stream stream) {
        return new Display(style.withTerminal(stream));
    }

    /**
     * Sets whether an {@link #ordered} or {@link #chunked} display keeps the attempts that were {@linkplain
     * Rules#restartTries restarted} off standard output, and prints them to the error stream instead. No job then prints
     * as it runs. The default is false.
     */
    public Display lastAttemptOnly(boolean on) {
        return new Display(style.withLastAttemptOnly(on));
    }

    /** Also keeps each job's output in memory, for {@link JobHandle#stdout()} and {@link JobHandle#stderr()}. */
    public Display capture(boolean keep) {
        return new Display(style.withHolding(keep, style.maxBuffer()));
    }

    /**
     * Limits how much a job may write while its output is buffered or captured. A job that writes more is stopped and
     * fails.
     *
     * @param bytes the limit for each stream of each job; the default is 200 MiB
     * @throws SalvoException if it is negative
     */
    public Display maxBuffer(long bytes) {
        if (bytes < 0) {
            throw new SalvoException("the buffer limit cannot be negative");
        }
        return new Display(style.withHolding(style.capture(), bytes));
    }

    /**
     * Hides the output of some jobs, replacing any earlier choice.
     *
     * @param jobs names, or indexes from 0; {@link Salvo#start} throws {@link SalvoException} if one matches no job
     */
    public Display hide(List<String> jobs) {
        return new Display(style.withHidden(List.copyOf(jobs)));
    }

    /**
     * Starts each line with a prefix. The default is none.
     *
     * @param kind {@code index}, {@code pid}, {@code time}, {@code command} or {@code name}, for that value in
     *     brackets; {@code none}; or a template with those words in braces, such as {@code "{time} {name}:"}
     * @throws SalvoException if the template has another word in braces
     */
    public Display prefix(String kind) {
        return new Display(style.withPrefix(style.prefix().withTemplate(kind)));
    }

    /**
     * Sets the maximum length of the command in a prefix. A longer one has its middle replaced by two dots.
     *
     * @param characters the length, dots included; the default is 10
     * @throws SalvoException if it is less than 2
     */
    public Display prefixLength(int characters) {
        return new Display(style.withPrefix(style.prefix().withLength(characters)));
    }

    /** Sets whether the name, index and command in a prefix are padded to the widest in the run. The default is false. */
    public Display padPrefix(boolean on) {
        return new Display(style.withPrefix(style.prefix().withPadding(on)));
    }

    /**
     * Sets the format of the time in a prefix or a {@linkplain Worker#log log line}, which is in this JVM's default time zone.
     *
     * @param pattern a {@link java.time.format.DateTimeFormatter} pattern; the default is
     *     {@code yyyy-MM-dd HH:mm:ss.SSS}
     * @throws SalvoException if the pattern is invalid
     */
    public Display timestampFormat(String pattern) {
        return new Display(style.withPrefix(style.prefix().withTimePattern(pattern)));
    }

    /** Sets whether prefixes take their job's {@linkplain Job#color colour}. The default is true. */
    public Display color(boolean on) {
        return new Display(style.withPrefix(style.prefix().withColor(on)));
    }

    /**
     * Prints a line to the error stream at this interval for each run, list, graph or call that is still going. It says
     * how many jobs or tasks are done, and names those that run. By default there is none.
     *
     * @throws SalvoException if the interval is zero or negative
     */
    public Display heartbeat(Duration interval) {
        return new Display(style.withHeartbeat(Arguments.positive(interval, "the heartbeat's interval")));
    }

    Style style() {
        return style;
    }
}
