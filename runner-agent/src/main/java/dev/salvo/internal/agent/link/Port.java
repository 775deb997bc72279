package dev.salvo.internal.agent.link;

import dev.salvo.internal.wire.Decoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's line to the program that started it. It is the one class of the agent that jobs can see: the library's classes
 * in a job are a second copy, so only the JDK's types pass through here.
 */
public final class Port {
    private static volatile @Nullable Port current;

    private final JobLink job;
    private volatile @Nullable Supplier<byte[]> lastWords;

    // Guarded by this.
    private final Map<Integer, Deque<byte[]>> channels = new HashMap<>();
    private boolean closed;

    Port(JobLink job) {
        this.job = job;
    }

    /** The port of the latest job that had this JVM to itself, or null if this JVM is no agent. */
    public static @Nullable Port current() {
        return current;
    }

    /** Sends a note, in order with the job's output. Waits while the caller is behind. */
    public void send(byte[] note) {
        job.note(note);
    }

    /** Sets the note that is sent as the job ends, even by an exit. The supplier must run none of the user's code. */
    public void atEnd(Supplier<byte[]> note) {
        lastWords = note;
    }

    /** Waits for the next data that begins with the channel's number. Returns null once the job has ended. */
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

    public void claimJvm() {
        current = this;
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
