package dev.salvo.internal.protocol;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's connection to the program that started it. It is the one class of an agent that jobs can see: the library's
 * classes in a job are a second copy, so only the JDK's types pass through here.
 */
public abstract class Port {
    private static volatile @Nullable Port current;

    /** Guarded by this. */
    private final Map<Integer, Deque<byte[]>> channels = new HashMap<>();

    /** The port of the latest job that had this JVM to itself, or null if there has been none. */
    public static @Nullable Port current() {
        return current;
    }

    public final void makeCurrent() {
        current = this;
    }

    /** Sends a note. Waits while the caller is behind. */
    public abstract void send(byte[] note);

    /** Sets the note that is sent as the job ends, even by an exit. The supplier must run none of the user's code. */
    public abstract void atEnd(Supplier<byte[]> note);

    /** Waits for the next data that begins with the channel's number. Returns null once the job has ended. */
    public abstract byte @Nullable [] take(int channel) throws InterruptedException;

    /** Queues data from the caller in the channel whose number it begins with. */
    protected final synchronized void sort(byte[] data) {
        channel(new Decoder(data).getInt()).add(data);
    }

    /** The next data that has been sorted into the channel, or null. */
    protected final synchronized byte @Nullable [] poll(int channel) {
        return channel(channel).poll();
    }

    private Deque<byte[]> channel(int number) {
        return channels.computeIfAbsent(number, unused -> new ArrayDeque<>());
    }
}
