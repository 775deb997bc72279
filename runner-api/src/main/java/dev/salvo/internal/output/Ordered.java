package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.job.RunningJob;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Prints each job whole, in input order. The first unfinished job prints live and the later ones are held. */
final class Ordered implements OutputOrder {
    private final OutputStreams streams;
    private final Spool.Store store;
    private final Map<Integer, Spool> held = new HashMap<>();
    private final BitSet ended = new BitSet();
    private int live;

    Ordered(OutputStreams streams, Spool.Store store) {
        this.streams = streams;
        this.store = store;
    }

    @Override
    public void write(RunningJob job, Listener.Stream stream, byte[] bytes, Prefix prefix) throws IOException {
        if (job.index() == live) {
            streams.write(stream, bytes);
        } else {
            held.computeIfAbsent(job.index(), index -> new Spool(store)).add(stream, bytes);
        }
    }

    @Override
    public void end(RunningJob job, Result result, boolean hidden) throws IOException {
        ended.set(job.index());
        while (ended.get(live)) {
            Spool next = held.remove(++live);
            if (next != null) {
                next.drain(streams::write);
            }
        }
    }
}
