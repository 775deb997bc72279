package dev.salvo.internal.kind.call;

import dev.salvo.SalvoException;
import dev.salvo.internal.protocol.Port;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sends a job's results in chunks. Any thread can take the current one, so an exit loses no earlier result. */
final class ResultWriter {
    private static final int CHUNK_BYTES = 64 << 10;
    private static final long CHUNK_NANOS = 5_000_000;

    private final Port port;

    // Guarded by this, except for the writer's contents: serializing runs the user's code.
    private Values.Writer writer = Values.Writer.open(false);
    private int wholeBytes;
    private int first;
    private int count;
    private long nanos;
    private long nanosUnsent;
    private boolean ended;

    ResultWriter(Port port) {
        this.port = port;
    }

    /** Adds a value or a {@link Thrown}. If that throws {@link SalvoException}, something else may be added instead. */
    void add(@Nullable Object result, long tookNanos) {
        Values.Writer current = writer();
        try {
            current.add(result, "the result");
        } catch (SalvoException e) {
            send();
            throw e;
        }
        boolean large;
        synchronized (this) {
            wholeBytes = current.size();
            count++;
            nanos += tookNanos;
            nanosUnsent += tookNanos;
            large = wholeBytes >= CHUNK_BYTES;
        }
        if (large) {
            send();
        }
    }

    synchronized boolean isOverdue() {
        return nanosUnsent >= CHUNK_NANOS;
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    void send() {
        byte[] chunk;
        synchronized (this) {
            chunk = chunk(-1);
            writer = Values.Writer.open(false);
            first += count;
            count = 0;
            wholeBytes = 0;
            nanosUnsent = 0;
        }
        port.send(chunk);
    }

    /** Returns the last chunk, the only one that carries the tasks' total time. */
    synchronized byte[] end() {
        ended = true;
        return chunk(nanos);
    }

    private synchronized Values.Writer writer() {
        return writer;
    }

    private byte[] chunk(long took) {
        return note(first, count, took, Arrays.copyOf(writer.bytes(), wholeBytes));
    }

    /** Encodes results as {@link NoteDeserializer} reads them. */
    static byte[] note(int first, int count, long took, byte[] values) {
        return NoteType.RESULTS
                .begin()
                .putInt(first)
                .putInt(count)
                .putLong(took)
                .putBytes(values)
                .toBytes();
    }
}
