package dev.salvo.internal.agent.connection;

import java.io.InputStream;
import java.nio.ByteBuffer;

/** A job's standard input. It is fetched on demand, so a script that reads none leaves Salvo's own untouched. */
final class JobInput extends InputStream {
    /** How long the first {@link #available} waits, since input that is ready is one round trip away. */
    private static final long FIRST_LOOK_MILLIS = 200;

    private final Runnable ask;
    private ByteBuffer chunk = ByteBuffer.allocate(0);
    private boolean ended;
    private boolean asked;

    JobInput(boolean present, Runnable ask) {
        this.ended = !present;
        this.ask = ask;
    }

    synchronized void supply(byte[] bytes) {
        chunk = ByteBuffer.wrap(bytes);
        ended = bytes.length == 0;
        asked = false;
        notifyAll();
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) {
        if (length == 0) {
            return 0;
        }
        Monitors.await(this, () -> {
            askIfEmpty();
            return ended || chunk.hasRemaining();
        });
        if (ended) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(bytes, offset, count);
        return count;
    }

    @Override
    @SuppressWarnings("WaitNotInLoop") // Waking early only makes the estimate low.
    public synchronized int available() {
        // BufferedInputStream asks after every read; only a look before the first read is worth a wait.
        boolean first = chunk.capacity() == 0;
        if (askIfEmpty() && first) {
            try {
                wait(FIRST_LOOK_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        return chunk.remaining();
    }

    private boolean askIfEmpty() {
        if (ended || asked || chunk.hasRemaining()) {
            return false;
        }
        asked = true;
        ask.run();
        return true;
    }
}
