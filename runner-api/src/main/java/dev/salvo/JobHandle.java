package dev.salvo;

import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A job within a run. Any thread may use it, at any time. */
public interface JobHandle {

    /** Where a job stands. */
    enum State {
        /** It waits for a slot, an agent or a restart. */
        WAITING,
        /** Its code is running. */
        RUNNING,
        /** It has its result. */
        FINISHED
    }

    /** Returns the job's place in its run, from 0. */
    int index();

    /** Returns the job's name. */
    String name();

    /** Returns the job's state. */
    State state();

    /** Returns the process that runs it or last did, which for a warm job is its agent. */
    OptionalLong pid();

    /** Returns when its latest attempt started. */
    Optional<Instant> startedAt();

    /** Returns how long its latest attempt has run. */
    Duration elapsed();

    /** Returns a future of the result. It completes normally whether the job passes or fails. */
    CompletableFuture<Result> result();

    /**
     * Returns the job's standard input. Writing waits while the job is a megabyte behind; closing ends the input.
     *
     * @throws IllegalStateException unless the job's input is {@link Job.Input#PIPE}
     */
    OutputStream stdin();

    /**
     * Returns the standard output of the latest attempt so far, read as UTF-8.
     *
     * @throws IllegalStateException unless the display {@linkplain Display#capture captures} output
     */
    String stdout();

    /** Returns standard error, as {@link #stdout()} does standard output. */
    String stderr();

    /**
     * Sends a message for {@link Worker#receive()}, without waiting. Messages arrive in order, and wait for a job that has
     * not started. One that the job does not take is dropped.
     *
     * @throws SalvoException if it cannot be serialized or is too large
     */
    void send(Object message);

    /**
     * Waits for the job's next message from {@link Worker#send}. Messages are kept, in order, until they are taken.
     * Returns null once the job has finished and none is left.
     *
     * @throws InterruptedException if the thread is interrupted while it waits
     */
    @Nullable
    Object receive() throws InterruptedException;

    /**
     * Stops the job and its process tree with a signal such as {@code SIGTERM}, or skips it if it has not started.
     *
     * @throws SalvoException if there is no such signal
     */
    void kill(String signal);

    /** Does the same as {@link #kill(String)}. */
    default void kill(Signal signal) {
        kill(signal.fullName());
    }
}
