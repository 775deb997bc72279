package dev.salvo;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Jobs that were started together. They run in the background whether or not anyone waits.
 *
 * <pre>{@code
 * Run run = salvo.start(jobs, Rules.defaults());
 * for (Result result : run.await()) {
 *     System.out.println(result.name() + ": " + result.status());
 * }
 * boolean succeeded = run.exitCode() == 0;
 * }</pre>
 */
public interface Run {

    /** Returns the jobs, in input order. */
    List<JobHandle> jobs();

    /**
     * Waits until the run has ended and its listeners and callback have returned. An interrupt cancels the run; the
     * thread still waits for it, and keeps its interrupt status.
     *
     * @return one result for each job, in input order, whether or not the run succeeded
     * @throws IllegalStateException if called from a listener or the callback of this run
     */
    List<Result> await();

    /**
     * Waits like {@link #await()}, and returns the exit code that the command would have.
     *
     * @return 0 if the run succeeded, else {@link RunFailedException#exitCode()}
     * @throws IllegalStateException if called from a listener or the callback of this run
     */
    int exitCode();

    /**
     * Returns a future of the results, which fails with {@link RunFailedException} if the run does. Cancelling it
     * cancels the run.
     */
    CompletableFuture<List<Result>> future();

    /** Stops the run, as {@code kill(Signal.TERM)} does. */
    default void cancel() {
        kill("SIGTERM");
    }

    /**
     * Does the same as {@link #kill(Signal)}, for a signal given as text.
     *
     * @param signal a {@linkplain Signal#named name or number}, such as {@code SIGTERM}
     * @throws SalvoException if there is no such signal
     */
    void kill(String signal);

    /**
     * Sends a signal to the running jobs, skips the rest, and makes the run fail with that signal. It does not wait,
     * and has no effect once all jobs have finished.
     *
     * @param signal sent first; {@code SIGKILL} follows after the {@linkplain Rules#killTimeout kill timeout}
     */
    default void kill(Signal signal) {
        kill(signal.fullName());
    }
}
