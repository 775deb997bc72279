package dev.salvo.internal.launch;

import dev.salvo.internal.os.Platform;
import dev.salvo.internal.plan.Workplace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Lets in the pool's own agents and nobody else. Each gets a token that opens the socket once. It is thread-safe. */
final class Gateway {
    private final Workplace workplace;
    private final Map<String, Connection.Peer> expected = new ConcurrentHashMap<>();
    private @Nullable SocketServer server;

    Gateway(Workplace workplace) {
        this.workplace = workplace;
    }

    /** Returns the token for a new agent. The first call loads Netty and opens the socket, so it takes a while. */
    String expect(Connection.Peer peer) throws IOException {
        synchronized (this) {
            if (server == null) {
                server = new SocketServer(socket(), expected::remove, workplace.threads());
                workplace.scratch().shareWithJobs(socket());
            }
        }
        String token = Platform.randomHex(24);
        expected.put(token, peer);
        return token;
    }

    Path socket() throws IOException {
        return workplace.scratch().folder().resolve("socket");
    }

    void forget(@Nullable String token) {
        if (token != null) {
            expected.remove(token);
        }
    }

    synchronized void close() {
        if (server != null) {
            server.close();
        }
    }
}
