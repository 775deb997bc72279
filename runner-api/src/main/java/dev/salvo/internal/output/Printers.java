package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.internal.os.Scratch;
import dev.salvo.internal.policy.BufferLimit;
import dev.salvo.internal.schedule.Policy;
import java.util.List;

/** Makes the listener that prints a run. All runs of a pool print to the same two outlets. */
public final class Printers {
    private final Style style;
    private final Spool.Store store;
    private final Outlets outlets;
    private final Interleaved interleaved;

    public Printers(Style style, Scratch scratch) {
        this.style = style;
        this.store = new Spool.Store(scratch);
        this.outlets = new Outlets(style.out(), style.err());
        this.interleaved = new Interleaved(outlets, store, style.prefix());
    }

    /** The rules that this way of printing puts on a run. */
    public List<Policy> policies() {
        boolean holds = style.capture() || (style.mode() != Style.Mode.INTERLEAVED && style.mode() != Style.Mode.NONE);
        return holds ? List.of(new BufferLimit(style.maxBuffer())) : List.of();
    }

    public Listener forRun() {
        return switch (style.mode()) {
            case INTERLEAVED -> styled(interleaved);
            case ORDERED -> styled(new Ordered(outlets, store));
            case CHUNKED, FAILURES -> styled(new Chunked(outlets, store, style.mode() == Style.Mode.FAILURES));
            case NONE -> new Listener() {};
        };
    }

    /** Prints as output comes, with no prefix and nothing hidden, unless the pool prints nothing at all. */
    public Listener unadorned() {
        return style.mode() == Style.Mode.NONE
                ? forRun()
                : new Printer(new Ordered(outlets, store), Prefix.NONE, List.of(), outlets.areOne());
    }

    private Printer styled(Arrangement arrangement) {
        return new Printer(arrangement, style.prefix(), style.hidden(), outlets.areOne());
    }
}
