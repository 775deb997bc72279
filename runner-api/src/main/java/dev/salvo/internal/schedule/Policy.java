package dev.salvo.internal.schedule;

import dev.salvo.Listener;
import dev.salvo.Result;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One rule over a run's events. Unless a method says otherwise, it is called on the scheduler's thread. Each run has
 * its own instances, so a policy may keep state.
 */
public interface Policy {

    /** Called on the user's thread. Throws {@link dev.salvo.SalvoException} if the run cannot do with so few slots. */
    default void check(int concurrency) {}

    /** Called before any job starts. It is the time to hold jobs back. */
    default void submitted(HeldJobs held) {}

    /** Whether no job of the run may take a slot now. It is asked again whenever an attempt has ended. */
    default boolean pauses() {
        return false;
    }

    /** Whether the waiting job with this index may take a slot now. It is asked again whenever an attempt has ended. */
    default boolean admits(int job) {
        return true;
    }

    /** Called when an attempt takes its slot. {@link #ended} follows, whether or not it starts. */
    default void launched(Attempt attempt) {}

    default void started(Attempt attempt) {}

    default void ended(Attempt attempt) {}

    /** Returns how many of these further bytes of output may pass. */
    default int output(Attempt attempt, Listener.Stream stream, int bytes) {
        return bytes;
    }

    /**
     * Called with output that has been printed. This is on the listeners' thread, where a
     * slow search delays no time-out. Returns whether {@link #recognized} is to follow.
     */
    default boolean recognizes(Attempt attempt, Listener.Stream stream, byte[] bytes) {
        return false;
    }

    default void recognized(Attempt attempt, HeldJobs held) {}

    /** Returns the delay before another attempt at a job that failed, or null for none. */
    default @Nullable Duration retry(Result failed) {
        return null;
    }

    /** Called when a job that ran has its final result. Returns why all other jobs are to stop, or null to let them go on. */
    default @Nullable Stop finished(Result result) {
        return null;
    }

    /**
     * Called, while the run has held jobs, once the listeners have a job's result. That includes skipped jobs, and
     * failures that were found only in what the job sent.
     */
    default void reported(Result result, HeldJobs held) {}
}
