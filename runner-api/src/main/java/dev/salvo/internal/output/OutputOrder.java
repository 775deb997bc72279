package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.job.RunningJob;
import java.io.IOException;

/** Decides the order in which jobs' output reaches the output streams. */
interface OutputOrder {

    /**
     * The bytes already have their prefixes. An implementation that splits a line puts {@code prefix} before the rest.
     */
    void write(RunningJob job, Listener.Stream stream, byte[] bytes, Prefix prefix) throws IOException;

    /** Prints what waits for another job's line, and leaves no line open, so that a message can follow it. */
    default void flush(Listener.Stream stream) throws IOException {}

    /** Called as each attempt at a job begins. */
    default void begin(RunningJob job) throws IOException {}

    /** Whether some output of a job that has ended still waits for another job. */
    default boolean holds(RunningJob job) {
        return false;
    }

    /** Called once for every job of the run, after its output. */
    void end(RunningJob job, Result result, boolean hidden) throws IOException;
}
