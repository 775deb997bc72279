package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.call.Line;
import org.jspecify.annotations.Nullable;

/**
 * A running task's or script's line to its caller. Any of the job's threads may use it. What it sends arrives in order,
 * while the job runs, and is copied as a task's result is. A value that cannot be copied throws {@link SalvoException}.
 */
public final class Worker {
    private final Line line;

    private Worker(Line line) {
        this.line = line;
    }

    /**
     * Finds the line of the job that is running.
     *
     * @return the worker, which is of no use after this job
     * @throws IllegalStateException if this JVM is not an agent
     */
    public static Worker current() {
        return new Worker(Line.current());
    }

    /**
     * Tells this job from those beside it. No two of one {@link Tasks} that run at once have the same index.
     *
     * @return the number of the chunk, a number below the limit of other {@link Tasks}, the job's index in a run, or else 0
     */
    public int index() {
        return line.worker();
    }

    /**
     * Fetches the {@linkplain Tasks#context context}. For a script in a {@link Graph}, it is the map of required results.
     *
     * @param <T> the type that you expect
     * @return a copy of the context, or null if there is none
     */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A cast at each use would be no safer.
    public <T> @Nullable T context() {
        return (T) line.context();
    }

    /**
     * Gives the caller a line of text, as a {@link Note}.
     *
     * @param text the text
     */
    public void log(String text) {
        line.note(Note.Kind.LOG, null, text);
    }

    /**
     * Gives the caller a value under a key, as a {@link Note}.
     *
     * @param key the key
     * @param value the value
     */
    public void store(String key, Object value) {
        line.note(Note.Kind.STORE, requireNonNull(key, "key"), value);
    }

    /**
     * Gives the caller a message, as a {@link Note} and for {@link JobHandle#receive()}.
     *
     * @param message the message
     */
    public void send(Object message) {
        line.note(Note.Kind.SEND, null, message);
    }

    /**
     * Waits for the next message from {@link JobHandle#send}.
     *
     * @return the message
     * @throws InterruptedException if the thread is interrupted, or the job ends, while it waits
     */
    public Object receive() throws InterruptedException {
        return line.receive();
    }

    /**
     * Sets a script's {@link Result#value()}. The last value stands.
     *
     * @param value the value
     * @throws IllegalStateException in a task, which returns its value instead
     */
    public void result(@Nullable Object value) {
        line.result(value);
    }
}
