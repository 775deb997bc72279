package dev.salvo.internal.stdin;

import dev.salvo.internal.protocol.InputCall;
import dev.salvo.internal.protocol.InputMode;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The client's standard input. Only a read of a terminal can be cancelled, so what arrives for a job that has ended goes to the next. */
public final class InheritedInput {
    private static final int CHUNK = 256 << 10;

    private final Client client;
    private final Object reading = new Object();

    /** It is empty if the end of the input arrived. */
    private volatile @Nullable ByteBuffer unclaimed;

    public InheritedInput(Client client) {
        this.client = client;
    }

    public Client client() {
        return client;
    }

    public InputMode mode() {
        return client.sharesInput() ? InputMode.DESCRIPTOR : InputMode.STREAM;
    }

    /**
     * Makes the call, which may block, and offers the answer to a job that says if it took it.
     *
     * @param terminal the job's own stream from {@link Client#reopenTerminal}, if it has one
     */
    @SuppressWarnings("ReturnValueIgnored") // Only bytes have to be kept for the next job.
    void answer(Message.InputWanted wanted, @Nullable InputStream terminal, Predicate<Message.Input> job) {
        try {
            if (wanted.call() == InputCall.READ) {
                read(wanted, terminal != null ? terminal : client.input(), job);
            } else {
                long count = wanted.call() == InputCall.SKIP ? client.input().skip(wanted.count()) : available();
                job.test(new Message.Input(wanted.job(), new byte[0], count, null));
            }
        } catch (IOException e) {
            job.test(new Message.Input(wanted.job(), new byte[0], 0, String.valueOf(e.getMessage())));
        }
    }

    private long available() throws IOException {
        ByteBuffer held = unclaimed;
        return (held == null ? 0L : held.remaining()) + client.input().available();
    }

    private void read(Message.InputWanted wanted, InputStream source, Predicate<Message.Input> job) throws IOException {
        synchronized (reading) {
            // A file is read in large pieces, since the job gives back what it leaves.
            boolean file = client.sharesInput() && Files.isRegularFile(client.inputPath());
            int size = file ? CHUNK : (int) Math.min(wanted.count(), CHUNK);
            ByteBuffer held = unclaimed;
            ByteBuffer chunk = held != null ? held : readOnce(source, size);
            byte[] bytes = new byte[Math.min(chunk.remaining(), size)];
            chunk.get(chunk.position(), bytes);
            unclaimed = null;
            if (!job.test(new Message.Input(wanted.job(), bytes, file ? available() : 0, null))
                    || chunk.position(chunk.position() + bytes.length).hasRemaining()) {
                unclaimed = chunk;
            }
        }
    }

    private static ByteBuffer readOnce(InputStream input, int size) throws IOException {
        byte[] buffer = new byte[size];
        return ByteBuffer.wrap(buffer, 0, Math.max(0, input.read(buffer)));
    }
}
