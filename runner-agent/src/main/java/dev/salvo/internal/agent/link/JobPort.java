package dev.salvo.internal.agent.link;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Port;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The port of a job in an agent. Its notes are in order with its output. */
public final class JobPort extends Port {

    private final JobLink job;
    private volatile @Nullable Supplier<byte[]> lastWords;

    // Guarded by this.
    private final Map<Integer, Deque<byte[]>> channels = new HashMap<>();
    private boolean closed;

    JobPort(JobLink job) {
        this.job = job;
    }

    @Override
    public void send(byte[] note) {
        job.note(note);
    }

    @Override
    public void atEnd(Supplier<byte[]> note) {
        lastWords = note;
    }

    @Override
    public synchronized byte @Nullable [] take(int channel) throws InterruptedException {
        while (!closed) {
            for (byte[] data; (data = job.inbox().poll()) != null; ) {
                channel(new Decoder(data).getInt()).add(data);
            }
            byte[] next = channel(channel).poll();
            if (next != null) {
                return next;
            }
            wait();
        }
        return null;
    }

    synchronized void wake() {
        notifyAll();
    }

    /** Returns the last note, if there is one. */
    byte @Nullable [] close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        Supplier<byte[]> note = lastWords;
        lastWords = null;
        return note == null ? null : note.get();
    }

    private Deque<byte[]> channel(int number) {
        return channels.computeIfAbsent(number, unused -> new ArrayDeque<>());
    }
}
