package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.ConnectionInfo;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.Port;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The port of a script in a fresh JVM. It connects to the coordinator on first use, and starts no thread. Its channel
 * is non-blocking, so that no interrupt can close it.
 */
final class SocketPort extends Port {

    private static final long POLL_MILLIS = 20;

    private final SocketChannel channel;
    private final Selector selector = Selector.open();
    private final Object sending = new Object();

    // Guarded by this.
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);
    private @Nullable ByteBuffer body;
    private long credit;
    private boolean closed;

    private SocketPort(ConnectionInfo connectionInfo) throws IOException {
        channel = SocketChannel.open(UnixDomainSocketAddress.of(connectionInfo.socket()));
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        write(new Message.Hello(Codec.VERSION, connectionInfo.token()));
    }

    /** Null if this JVM is not a job of Salvo's. */
    static @Nullable Port connect() {
        String file = System.getProperty(ConnectionInfo.PROPERTY);
        if (file == null) {
            return null;
        }
        boolean interrupted = Thread.interrupted();
        try {
            Port port = new SocketPort(ConnectionInfo.decode(Files.readAllBytes(Path.of(file))));
            port.makeCurrent();
            return port;
        } catch (IOException e) {
            throw new IllegalStateException("cannot reach the caller: " + e, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void send(byte[] note) {
        synchronized (sending) {
            boolean interrupted = false;
            while (!spend(note.length)) {
                interrupted |= Thread.interrupted();
                awaitInput();
            }
            write(new Message.Noted(0, note));
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void atEnd(Supplier<byte[]> note) {
        throw new UnsupportedOperationException("only tasks hold notes back, and they run in agents");
    }

    @Override
    public byte @Nullable [] take(int number) throws InterruptedException {
        while (!Thread.interrupted()) {
            synchronized (this) {
                read();
                byte[] next = poll(number);
                if (next != null || closed) {
                    return next;
                }
            }
            awaitInput();
        }
        throw new InterruptedException();
    }

    private synchronized boolean spend(int bytes) {
        read();
        if (credit <= 0 && !closed) {
            return false;
        }
        credit -= bytes;
        return true;
    }

    private void write(Message message) {
        ByteBuffer frame =
                ByteBuffer.wrap(new Encoder().putBytes(Codec.encode(message)).toBytes());
        try {
            while (frame.hasRemaining()) {
                if (channel.write(frame) == 0) {
                    LockSupport.parkNanos(100_000);
                }
            }
        } catch (IOException coordinatorGone) {
            // This JVM is about to be killed.
        }
    }

    /** The wait is short, because another thread may consume the input. */
    private void awaitInput() {
        try {
            selector.select(key -> {}, POLL_MILLIS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void read() {
        try {
            while (!closed) {
                ByteBuffer next = body != null ? body : length;
                closed = channel.read(next) < 0;
                if (next.hasRemaining()) {
                    return;
                } else if (body == null) {
                    body = ByteBuffer.allocate(length.getInt(0));
                    length.clear();
                } else {
                    accept(Codec.decode(body.array()));
                    body = null;
                }
            }
        } catch (IOException coordinatorGone) {
            closed = true;
        }
    }

    private void accept(Message message) {
        if (message instanceof Message.Credit more) {
            credit += more.bytes();
        } else if (message instanceof Message.Data data) {
            sort(data.bytes());
        }
    }
}
