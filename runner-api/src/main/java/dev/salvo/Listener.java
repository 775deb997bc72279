package dev.salvo;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run. All listeners of a run are called by one thread at a time, in the order of events. A slow listener
 * slows the jobs that write, and one that throws stops the run, whose error then has that cause.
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

    /** Called with the next bytes of one of a job's streams, which need not end at a line or a character. */
    default void output(JobHandle job, Stream stream, byte[] bytes) {}

    /** Called with what a job logs, stores or sends through {@link Worker}. */
    default void noted(JobHandle job, Note note) {}

    /** Called when an attempt has failed and another will follow. */
    default void restarting(JobHandle job, Result failed) {}

    /** Called exactly once for each job, after its output, even if it never started. */
    default void finished(JobHandle job, Result result) {}

    /** Called exactly once, last, with null for the error if the run succeeded. */
    default void ended(@Nullable RunFailedException error, List<Result> results) {}
}
