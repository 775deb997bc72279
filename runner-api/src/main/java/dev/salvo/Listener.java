package dev.salvo;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Receives the events of a run. Pass it to {@link Salvo#start}.
 *
 * <pre>{@code
 * Listener progress = new Listener() {
 *     public void finished(JobHandle job, Result result) {
 *         System.err.println(job.name() + ": " + result.status());
 *     }
 * };
 * salvo.start(jobs, Rules.defaults(), progress).await();
 * }</pre>
 *
 * <p>A run's listeners are called on Salvo's threads, one call at a time, in the order of events. A slow listener slows
 * the jobs that write output. One that throws stops the run, and its exception becomes the cause of the run's error.
 *
 * <p>A listener may call anything in this package, {@link Salvo#close} included, and may wait for other runs and calls.
 * A wait that needs its own run to go on throws {@link IllegalStateException}.
 */
public interface Listener {

    /** A job's output streams. */
    enum Stream {
        /** Standard output. */
        OUT,
        /** Standard error. */
        ERR
    }

    /** Called when an attempt at a job begins to run. */
    default void started(JobHandle job) {}

    /**
     * Called with the next bytes of a job's standard output or error.
     *
     * @param bytes never empty, and may end within a line or a character. All listeners get the same array, so do not
     *     change it
     */
    default void output(JobHandle job, Stream stream, byte[] bytes) {}

    /** Called with what a job logs, stores or sends through {@link Worker}. */
    default void noted(JobHandle job, Note note) {}

    /**
     * Called when an attempt has failed and another will follow.
     *
     * @param failed the result of the attempt that failed or timed out
     */
    default void restarting(JobHandle job, Result failed) {}

    /** Called exactly once for each job, after its output, even if it never started. */
    default void finished(JobHandle job, Result result) {}

    /**
     * Called exactly once, after all other events and after the {@linkplain Rules#teardown(Job) teardown} jobs.
     *
     * @param error null if the run succeeded
     * @param results one for each job, in input order
     */
    default void ended(@Nullable RunFailedException error, List<Result> results) {}
}
