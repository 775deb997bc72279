package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.TempFolder;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Makes the listener that prints a run. All runs of a pool print to the same two streams. */
public final class Printers {
    private final Style style;
    private final Prefix prefix;
    private final Spool.Store store;
    private final OutputStreams streams;
    private final Interleaved interleaved;

    public Printers(Style style, TempFolder tempFolder, Environment caller) {
        this.prefix = style.prefix().forCaller(caller);
        this.style = style;
        this.store = new Spool.Store(tempFolder);
        this.streams = new OutputStreams(style.out(), style.err());
        this.interleaved = new Interleaved(
                streams,
                store,
                style.prefix().template().isEmpty() ? style.terminals() : EnumSet.allOf(Listener.Stream.class));
    }

    /** Prefixes are padded to fit the given jobs. */
    public Listener forRun(List<JobSpec> jobs) {
        return switch (style.mode()) {
            case INTERLEAVED -> styled(interleaved, jobs);
            case ORDERED -> styled(new Ordered(streams, store, style.lastAttemptOnly()), jobs);
            case CHUNKED -> styled(new Chunked(streams, store, false, style.lastAttemptOnly()), jobs);
            case FAILURES -> styled(new Chunked(streams, store, true, false), jobs);
            case NONE -> new Listener() {};
        };
    }

    /** Prints as output comes, with no prefix and nothing hidden, unless the pool prints nothing at all. */
    public Listener unadorned() {
        return style.mode() == Style.Mode.NONE
                ? forRun(List.of())
                : new Printer(new Ordered(streams, store, false), Prefix.NONE, List.of(), Set.of(), streams.areOne());
    }

    /** Prints a line of Salvo's own to the error stream. */
    public void say(String text) {
        Listener.Stream stream = streams.areOne() ? Listener.Stream.OUT : Listener.Stream.ERR;
        try {
            synchronized (streams) {
                streams.endLine(stream);
                streams.write(stream, ("salvo: " + text + "\n").getBytes(UTF_8));
            }
        } catch (IOException | RuntimeException e) {
            // It belongs to no run, and is no reason to stop one. The next job that writes there fails.
        }
    }

    private Printer styled(OutputOrder order, List<JobSpec> jobs) {
        return new Printer(order, prefix.fittedTo(jobs), style.hidden(), style.terminals(), streams.areOne());
    }
}
