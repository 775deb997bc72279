package dev.salvo;

import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Observes and controls one job of a {@link Run}. Any thread may use it, at any time.
 *
 * <pre>{@code
 * Run run = salvo.start(List.of(Job.shell("sleep 60")), Rules.defaults());
 * JobHandle job = run.jobs().get(0);
 * job.kill(Signal.INT);
 * Result result = job.result().join(); // KILLED, or SKIPPED if it had not started
 * }</pre>
 */
public interface JobHandle {

    /** The states of a job. */
    enum State {
        /** It waits for a slot, an agent or a restart. */
        WAITING,
        /** Its code is running. */
        RUNNING,
        /** It has its result. */
        FINISHED
    }

    /** Returns the job's index in its run, from 0. */
    int index();

    /** Returns the job's name. */
    String name();

    /** Returns the job's state. */
    State state();

    /**
     * Returns the id of the process that runs the job or last ran it. For a warm job, that is its agent.
     *
     * @return empty until the job has started
     */
    OptionalLong pid();

    /**
     * Returns when its latest attempt started.
     *
     * @return empty until the job has started
     */
    Optional<Instant> startedAt();

    /**
     * Returns how long its latest attempt has run.
     *
     * @return zero until the job has started
     */
    Duration elapsed();

    /**
     * Returns a future of the result, which completes normally whether the job passes or fails. It is complete when
     * {@link Listener#finished} is called. Its stages run in turn with the run's listeners, and under their rules.
     *
     * @return a new future on each call; cancelling it does not stop the job
     */
    CompletableFuture<Result> result();

    /**
     * Returns the job's standard input. Closing the stream ends the input.
     *
     * @return a stream whose writes block while 1 MiB is unread, unless a listener or collector makes them, and throw
     *     {@code IOException} once the job has finished
     * @throws IllegalStateException unless the job's input is {@link Job.Input#PIPE}
     */
    OutputStream stdin();

    /**
     * Returns the standard output of the latest attempt so far, read as UTF-8.
     *
     * @throws IllegalStateException unless the display {@linkplain Display#capture captures} output
     */
    String stdout();

    /**
     * Returns the standard error of the latest attempt so far, read as UTF-8.
     *
     * @throws IllegalStateException unless the display {@linkplain Display#capture captures} output
     */
    String stderr();

    /**
     * Sends a message for {@link Worker#receive()}, without waiting. Messages arrive in order, and are queued for a job
     * that has not started. One that the job never receives is dropped.
     *
     * @param message not null; it is serialized before this method returns
     * @throws SalvoException if it cannot be serialized or exceeds 32 MiB
     */
    void send(Object message);

    /**
     * Waits for the job's next message from {@link Worker#send}. Messages are queued, in order, until they are
     * received.
     *
     * @return the message, or null once the job has finished and none is left
     * @throws InterruptedException if the thread is interrupted while it waits
     * @throws IllegalStateException if a listener of this run calls it and would have to wait
     */
    @Nullable
    Object receive() throws InterruptedException;

    /**
     * Does the same as {@link #kill(Signal)}, for a signal given as text.
     *
     * @param signal a {@linkplain Signal#named name or number}, such as {@code SIGTERM}
     * @throws SalvoException if there is no such signal
     */
    void kill(String signal);

    /**
     * Stops the job and its process tree, or skips the job if it has not started. It does not wait, and has no effect
     * on a finished job. The job is not restarted.
     *
     * @param signal sent first; {@code SIGKILL} follows after the {@linkplain Rules#killTimeout kill timeout}
     */
    default void kill(Signal signal) {
        kill(signal.fullName());
    }
}
