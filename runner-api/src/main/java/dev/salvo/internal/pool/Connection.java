package dev.salvo.internal.pool;

import dev.salvo.internal.protocol.Message;
import org.jspecify.annotations.Nullable;

/** An authenticated connection to an agent. Any thread may use it. */
interface Connection {

    void send(Message message);

    void close();

    /** The coordinator's side of one expected agent. It is called on the socket's thread. */
    interface Peer {
        void connected(Connection connection);

        void received(Message message);

        /** The violation says what was wrong with a frame, or is null if the connection simply ended. */
        void disconnected(@Nullable String violation);
    }
}
