package dev.salvo.internal.agent.connection;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.protocol.Message;
import org.jspecify.annotations.Nullable;

/** Questions to the caller's class loader. One is open at a time, so answers need no numbers. */
final class Lookups {
    private final CoordinatorConnection link;
    private final Object turn = new Object();
    private byte @Nullable [] answer;

    Lookups(CoordinatorConnection link) {
        this.link = link;
    }

    byte[] ask(Message.Lookup lookup) {
        synchronized (turn) {
            link.send(lookup);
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
