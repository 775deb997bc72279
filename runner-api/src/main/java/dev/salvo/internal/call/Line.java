package dev.salvo.internal.call;

import static java.util.Objects.requireNonNull;

import dev.salvo.Note;
import dev.salvo.internal.wire.Port;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The job's end of its conversation with the caller. It is thread-safe. */
public final class Line {
    private static @Nullable Line current;

    private final Port port;
    private final boolean ofTasks;
    private final Object asking = new Object();
    private @Nullable Children children;

    // Guarded by asking.
    private @Nullable Briefing briefing;
    private @Nullable Object context;

    private Line(Port port, boolean ofTasks) {
        this.port = port;
        this.ofTasks = ofTasks;
    }

    public static synchronized Line current() {
        Port port = Port.current();
        port = port != null ? port : SocketPort.connect();
        if (port == null) {
            throw new IllegalStateException(
                    "there is no caller to talk to: this is not a task or a script that Salvo has started");
        }
        if (current == null || !current.port.equals(port)) {
            current = new Line(port, false);
        }
        return current;
    }

    static synchronized Port openForTasks() {
        current = new Line(requireNonNull(Port.current()), true);
        return current.port;
    }

    public int worker() {
        return briefing().worker();
    }

    public @Nullable Object context() {
        synchronized (asking) {
            byte[] bytes = briefing().context();
            if (context == null && bytes.length > 0) {
                context = Values.unpack(bytes, "the context", Values.ownLoader(), null);
            }
            return context;
        }
    }

    public void note(Note.Kind kind, @Nullable String key, Object value) {
        byte[] bytes = Values.bytes(requireNonNull(value, "null cannot be sent"), "the message");
        long time = Duration.between(Instant.EPOCH, Instant.now()).toNanos();
        port.send(Topic.NOTE
                .begin()
                .putEnum(kind)
                .putLong(time)
                .putOptional(key)
                .putBytes(bytes)
                .toBytes());
    }

    public Object receive() throws InterruptedException {
        return requireNonNull(
                Values.unpack(Lane.MESSAGES.take(port).getBytes(), "the message", Values.ownLoader(), null));
    }

    public void result(@Nullable Object value) {
        if (ofTasks) {
            throw new IllegalStateException("a task's result is what it returns");
        }
        port.send(ResultWriter.note(0, 1, 0, Values.bytes(value, "the result")));
    }

    synchronized Children children() {
        if (children == null) {
            children = new Children(port);
        }
        return children;
    }

    private Briefing briefing() {
        synchronized (asking) {
            boolean interrupted = Thread.interrupted();
            try {
                if (briefing == null) {
                    port.send(Topic.BRIEFING.begin().toBytes());
                    briefing = Briefing.decode(Lane.BRIEFING.take(port));
                }
                return briefing;
            } catch (InterruptedException e) {
                interrupted = true;
                throw new IllegalStateException("interrupted while asking the caller", e);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }
}
