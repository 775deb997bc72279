package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.schedule.LiveJob;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Prints each job whole, in input order. The first unfinished job prints live and the later ones are held. */
final class Ordered implements Arrangement {
    private final Outlets outlets;
    private final Spool.Store store;
    private final Map<Integer, Spool> held = new HashMap<>();
    private final BitSet ended = new BitSet();
    private int live;

    Ordered(Outlets outlets, Spool.Store store) {
        this.outlets = outlets;
        this.store = store;
    }

    @Override
    public void write(LiveJob job, Listener.Stream stream, byte[] bytes) throws IOException {
        if (job.index() == live) {
            outlets.write(stream, bytes);
        } else {
            held.computeIfAbsent(job.index(), index -> new Spool(store)).add(stream, bytes);
        }
    }

    @Override
    public void end(LiveJob job, Result result, boolean hidden) throws IOException {
        ended.set(job.index());
        while (ended.get(live)) {
            Spool next = held.remove(++live);
            if (next != null) {
                next.drain(outlets::write);
            }
        }
    }
}
