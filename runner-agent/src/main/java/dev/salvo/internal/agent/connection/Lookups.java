package dev.salvo.internal.agent.connection;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.protocol.Message;
import org.jspecify.annotations.Nullable;

/** Requests for the caller's classes and resources. One is open at a time, so replies need no ids. */
final class Lookups {
    private final CoordinatorConnection connection;
    private final Object turn = new Object();
    private byte @Nullable [] answer;

    Lookups(CoordinatorConnection connection) {
        this.connection = connection;
    }

    byte[] ask(Message.Lookup lookup) {
        synchronized (turn) {
            connection.send(lookup);
            synchronized (this) {
                Monitors.await(this, () -> answer != null);
                byte[] found = requireNonNull(answer);
                answer = null;
                return found;
            }
        }
    }

    synchronized void answer(Message.Found found) {
        answer = found.bytes();
        notifyAll();
    }
}
