package dev.salvo;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Jobs that were started together. They go on in the background whether or not anyone waits. */
public interface Run {

    /** Returns the jobs, in input order. */
    List<JobHandle> jobs();

    /**
     * Waits until the run has ended and its listeners and callback have returned. An interrupt cancels the run; the
     * thread still waits for it, and keeps its interrupt status.
     *
     * @return one result for each job, in input order, whether or not the run succeeded
     */
    List<Result> await();

    /** Waits like {@link #await()}, and returns the exit code that the command would have. */
    int exitCode();

    /**
     * Returns a future of the results, which fails with {@link RunFailedException} if the run does. Cancelling it
     * cancels the run.
     */
    CompletableFuture<List<Result>> future();

    /** Stops the run as {@code kill("SIGTERM")} does. */
    default void cancel() {
        kill("SIGTERM");
    }

    /**
     * Sends a signal to the running jobs, skips the rest, and makes the run fail with that signal. It does not wait.
     *
     * @throws SalvoException if there is no such signal
     */
    void kill(String signal);

    /** Does the same as {@link #kill(String)}. */
    default void kill(Signal signal) {
        kill(signal.fullName());
    }
}
