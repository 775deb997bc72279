package dev.salvo.internal.stdin;

import dev.salvo.internal.concurrent.RunGroup;
import dev.salvo.internal.protocol.InputCall;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job's standard input, served to whichever attempt is running. It is thread-safe. */
public final class JobStdin extends OutputStream {
    private static final int CHUNK = 64 << 10;
    private static final int MAX_HELD = 1 << 20;
    private static final JobStdin EMPTY = new JobStdin(false, true);

    private final boolean inherited;
    private final Deque<byte[]> chunks = new ArrayDeque<>(0);
    private int held;
    private boolean ended;
    private int attempt;
    private @Nullable Consumer<byte[]> reader;
    private @Nullable InputStream terminal;

    private JobStdin(boolean inherited, boolean ended) {
        this.inherited = inherited;
        this.ended = ended;
    }

    public static JobStdin of(InputSource input) {
        return input == InputSource.EMPTY ? EMPTY : new JobStdin(input.isInherited(), false);
    }

    /** Answers an agent's call, once that is possible. The consumer must not block. */
    public synchronized void answer(
            Message.InputWanted wanted, InheritedInput input, Executor threads, Consumer<Message.Input> consumer) {
        if (inherited) {
            int caller = attempt;
            InputStream own = terminal != null ? terminal : input.client().reopenTerminal();
            terminal = own;
            threads.execute(() -> input.answer(wanted, own, answer -> pass(answer, caller, consumer)));
        } else if (wanted.call() == InputCall.READ) {
            next(chunk -> consumer.accept(new Message.Input(wanted.job(), chunk, held, null)));
        } else {
            consumer.accept(new Message.Input(wanted.job(), new byte[0], held, null));
        }
    }

    /** Passes the next chunk that is written to the consumer, which must not block. An empty one means EOF. */
    public synchronized void next(Consumer<byte[]> consumer) {
        reader = consumer;
        serve();
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int done = 0; done < length; done += CHUNK) {
            try {
                // A job whose listener is held up here could stop reading, because its own writes would block.
                while (held >= MAX_HELD && !ended && !RunGroup.isInCallback()) {
                    wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
            if (ended) {
                throw new IOException("the job's input has ended");
            }
            byte[] chunk = Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + CHUNK));
            chunks.add(chunk);
            held += chunk.length;
            serve();
        }
    }

    @Override
    public synchronized void close() {
        ended = true;
        serve();
        notifyAll();
    }

    /** Drops the pending read of an attempt that has ended, so that later input goes to the next attempt. */
    @SuppressWarnings("try") // The terminal is there to be closed.
    public synchronized void cancelRead() {
        attempt++;
        reader = null;
        try (InputStream unused = terminal) {
            terminal = null;
        } catch (IOException e) {
            // The read goes on, and the next warm job gets its bytes.
        }
    }

    public synchronized void discard() {
        chunks.clear();
        close();
    }

    private void serve() {
        Consumer<byte[]> waiting = reader;
        if (waiting != null && (ended || !chunks.isEmpty())) {
            byte[] chunk = chunks.isEmpty() ? new byte[0] : chunks.remove();
            held -= chunk.length;
            reader = null;
            notifyAll();
            waiting.accept(chunk);
        }
    }

    private synchronized boolean pass(Message.Input answer, int caller, Consumer<Message.Input> consumer) {
        if (ended || caller != attempt) {
            return false;
        }
        consumer.accept(answer);
        return true;
    }
}
