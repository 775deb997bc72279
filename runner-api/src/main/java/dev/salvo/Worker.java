package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.kind.call.WorkerChannel;
import org.jspecify.annotations.Nullable;

/**
 * Lets a running task or script exchange data with its caller, the program that started it.
 *
 * <pre>{@code
 * Calls<Integer> calls = salvo.map(List.of("a", "bb"), word -> {
 *     Worker.current().log("measuring " + word);
 *     return word.length();
 * });
 * calls.join();
 * calls.notes().forEach(note -> System.out.println(note.value()));
 * }</pre>
 *
 * <p>Any of the job's threads may use it. What it sends is serialized, as a task's result is, and arrives in order
 * while the job runs.
 *
 * <p>A Java or JBang script needs this library on its class path. In a fresh JVM, its notes are in order among
 * themselves, but not relative to its output. A script that only JBang's own command can start has no worker.
 */
public final class Worker {
    private final WorkerChannel line;

    private Worker(WorkerChannel line) {
        this.line = line;
    }

    /**
     * Returns the worker of the running job.
     *
     * @return a worker that is valid only until that job ends
     * @throws IllegalStateException if this code is not in a task or script that has a worker, or the caller cannot be
     *     reached
     */
    public static Worker current() {
        return new Worker(WorkerChannel.current());
    }

    /**
     * Returns this job's index in its run, or the index of this {@linkplain Tasks#chunks chunk}. Other {@link Tasks} of
     * one list that run at once have different indexes, each below the list's limit.
     *
     * @return an index from 0; always 0 for a single {@link Salvo#call(Task) call} or a graph's step
     */
    public int index() {
        return line.worker();
    }

    /**
     * Returns a copy of the {@linkplain Tasks#context context}. For a script in a {@link Graph}, that is a map of the
     * required results by name.
     *
     * @param <T> the type that you expect; the cast is unchecked
     * @return null if there is no context
     * @throws SalvoException if it cannot be deserialized
     */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A cast at each use would be no safer.
    public <T> @Nullable T context() {
        return (T) line.context();
    }

    /**
     * Sends the caller a line of text, as a {@link Note}. Unless a {@linkplain Tasks#collector collector} takes it, the
     * {@link Display} prints it as a line of the job's standard error, with its time and worker.
     *
     * @param text not null
     * @throws SalvoException if it exceeds 32 MiB
     */
    public void log(String text) {
        line.note(Note.Kind.LOG, null, text);
    }

    /**
     * Sends the caller a value under a key, as a {@link Note}.
     *
     * @param key not null; {@link Calls#stored()} has the last value for each key
     * @param value not null
     * @throws SalvoException if the value cannot be serialized or exceeds 32 MiB
     */
    public void store(String key, Object value) {
        line.note(Note.Kind.STORE, requireNonNull(key, "key"), value);
    }

    /**
     * Sends the caller a message, as a {@link Note} and for {@link JobHandle#receive()}.
     *
     * @param message not null
     * @throws SalvoException if it cannot be serialized or exceeds 32 MiB
     */
    public void send(Object message) {
        line.note(Note.Kind.SEND, null, message);
    }

    /**
     * Waits for the next message from {@link JobHandle#send}.
     *
     * @throws InterruptedException if the thread is interrupted, or the job ends, while it waits
     * @throws SalvoException if the message cannot be deserialized
     */
    public Object receive() throws InterruptedException {
        return line.receive();
    }

    /**
     * Sets a script's {@link Result#value()}.
     *
     * @param value may be null; it replaces any earlier value
     * @throws SalvoException if it cannot be serialized or exceeds 32 MiB
     * @throws IllegalStateException in a task, which returns its value instead
     */
    public void result(@Nullable Object value) {
        line.result(value);
    }
}
