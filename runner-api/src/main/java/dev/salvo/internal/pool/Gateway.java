package dev.salvo.internal.pool;

import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Opens the pool's socket, and authenticates its JVMs with single-use tokens. It is thread-safe. */
final class Gateway {
    private final PoolContext context;
    private final Map<String, Connection.Peer> expected = new ConcurrentHashMap<>();
    private final AtomicBoolean asked = new AtomicBoolean();
    private @Nullable SocketServer server;
    private boolean closed;

    Gateway(PoolContext context) {
        this.context = context;
    }

    /** Begins to load Netty and open the socket, which takes a while. */
    void openSoon() {
        if (!asked.getAndSet(true)) {
            context.threads().execute(() -> {
                try {
                    open();
                } catch (IOException | RuntimeException | LinkageError e) {
                    // The first agent tries again, and reports it.
                }
            });
        }
    }

    private synchronized void open() throws IOException {
        if (server == null && !closed) {
            server = new SocketServer(socket(), expected::remove, context.threads());
            context.tempFolder().shareWithJobs(socket());
        }
    }

    /** Returns the token for a new agent, once the socket is open. */
    String expect(Connection.Peer peer) throws IOException {
        open();
        String token = Platform.randomHex(24);
        expected.put(token, peer);
        return token;
    }

    Path socket() throws IOException {
        return context.tempFolder().folder().resolve("socket");
    }

    /** Revokes a token, and returns whether it was still unused. */
    boolean revoke(@Nullable String token) {
        return token != null && expected.remove(token) != null;
    }

    synchronized void close() {
        closed = true;
        if (server != null) {
            server.close();
        }
    }
}
