package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.kind.call.WorkerChannel;
import org.jspecify.annotations.Nullable;

/**
 * A running task's or script's line to its caller. Any of the job's threads may use it. What it sends arrives in order,
 * while the job runs, and is copied as a task's result is. A value that cannot be copied throws {@link SalvoException}.
 */
public final class Worker {
    private final WorkerChannel line;

    private Worker(WorkerChannel line) {
        this.line = line;
    }

    /**
     * Returns the worker of the job that is running. It is of no use after that job.
     *
     * @throws IllegalStateException if this JVM is not an agent
     */
    public static Worker current() {
        return new Worker(WorkerChannel.current());
    }

    /**
     * Returns the number of this chunk, or of this job in its run. Other {@link Tasks} that run at once have different
     * numbers, each below their limit. For a lone call it is 0.
     */
    public int index() {
        return line.worker();
    }

    /**
     * Returns the {@linkplain Tasks#context context}, or null. For a script in a {@link Graph}, it is the required results.
     */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A cast at each use would be no safer.
    public <T> @Nullable T context() {
        return (T) line.context();
    }

    /** Gives the caller a line of text, as a {@link Note}. */
    public void log(String text) {
        line.note(Note.Kind.LOG, null, text);
    }

    /** Gives the caller a value under a key, as a {@link Note}. */
    public void store(String key, Object value) {
        line.note(Note.Kind.STORE, requireNonNull(key, "key"), value);
    }

    /** Gives the caller a message, as a {@link Note} and for {@link JobHandle#receive()}. */
    public void send(Object message) {
        line.note(Note.Kind.SEND, null, message);
    }

    /**
     * Waits for the next message from {@link JobHandle#send}.
     *
     * @throws InterruptedException if the thread is interrupted, or the job ends, while it waits
     */
    public Object receive() throws InterruptedException {
        return line.receive();
    }

    /**
     * Sets a script's {@link Result#value()}. The last value stands.
     *
     * @throws IllegalStateException in a task, which returns its value instead
     */
    public void result(@Nullable Object value) {
        line.result(value);
    }
}
