package dev.salvo.internal.agent.connection;

import dev.salvo.internal.protocol.Port;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The port of a job in an agent. Its notes are in order with its output. */
public final class JobPort extends Port {

    private final JobChannel job;
    private volatile @Nullable Supplier<byte[]> finalNote;

    // Guarded by this.
    private boolean closed;

    JobPort(JobChannel job) {
        this.job = job;
    }

    @Override
    public void send(byte[] note) {
        job.note(note);
    }

    @Override
    public void atEnd(Supplier<byte[]> note) {
        finalNote = note;
    }

    @Override
    public synchronized byte @Nullable [] take(int channel) throws InterruptedException {
        while (!closed) {
            for (byte[] data; (data = job.inbox().poll()) != null; ) {
                sort(data);
            }
            byte[] next = poll(channel);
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
        Supplier<byte[]> note = finalNote;
        finalNote = null;
        return note == null ? null : note.get();
    }
}
