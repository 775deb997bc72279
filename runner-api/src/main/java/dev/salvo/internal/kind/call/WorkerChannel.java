package dev.salvo.internal.kind.call;

import static java.util.Objects.requireNonNull;

import dev.salvo.Note;
import dev.salvo.internal.protocol.Port;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The job's side of its messaging with the caller. It is thread-safe. */
public final class WorkerChannel {
    private static @Nullable WorkerChannel current;

    private final Port port;
    private final ClassLoader loader;
    private final boolean ofTasks;
    private final Object asking = new Object();
    private @Nullable NestedCalls children;

    // Guarded by asking.
    private @Nullable WorkerContext workerContext;
    private @Nullable Object context;

    private WorkerChannel(Port port, ClassLoader loader, boolean ofTasks) {
        this.port = port;
        this.loader = loader;
        this.ofTasks = ofTasks;
    }

    public static synchronized WorkerChannel current() {
        Port port = Port.current();
        port = port != null ? port : SocketPort.connect();
        if (port == null) {
            throw new IllegalStateException(
                    "there is no caller to talk to: this is not a task or a script that Salvo has started");
        }
        if (current == null || !current.port.equals(port)) {
            current = new WorkerChannel(port, Values.ownLoader(), false);
        }
        return current;
    }

    static synchronized Port openForTasks(ClassLoader loader) {
        current = new WorkerChannel(requireNonNull(Port.current()), loader, true);
        return current.port;
    }

    public int worker() {
        return workerContext().worker();
    }

    public @Nullable Object context() {
        synchronized (asking) {
            byte[] bytes = workerContext().context();
            if (context == null && bytes.length > 0) {
                context = Values.unpack(bytes, "the context", loader, null);
            }
            return context;
        }
    }

    public void note(Note.Kind kind, @Nullable String key, Object value) {
        byte[] bytes = Values.bytes(requireNonNull(value, "null cannot be sent"), "the message");
        long time = Duration.between(Instant.EPOCH, Instant.now()).toNanos();
        port.send(NoteType.NOTE
                .begin()
                .putEnum(kind)
                .putLong(time)
                .putOptional(key)
                .putBytes(bytes)
                .toBytes());
    }

    public Object receive() throws InterruptedException {
        return requireNonNull(Values.unpack(InboundQueue.MESSAGES.take(port).getBytes(), "the message", loader, null));
    }

    public void result(@Nullable Object value) {
        if (ofTasks) {
            throw new IllegalStateException("a task's result is what it returns");
        }
        port.send(ResultWriter.note(0, 1, 0, Values.bytes(value, "the result")));
    }

    synchronized NestedCalls children() {
        if (children == null) {
            children = new NestedCalls(port);
        }
        return children;
    }

    private WorkerContext workerContext() {
        synchronized (asking) {
            boolean interrupted = Thread.interrupted();
            try {
                if (workerContext == null) {
                    port.send(NoteType.CONTEXT.begin().toBytes());
                    workerContext = WorkerContext.decode(InboundQueue.CONTEXT.take(port));
                }
                return workerContext;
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
