package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.job.RunningJob;
import java.io.IOException;

/** Decides the order in which jobs' output reaches the output streams. */
interface OutputOrder {

    void write(RunningJob job, Listener.Stream stream, byte[] bytes) throws IOException;

    /** Called once for every job of the run, after its output. */
    void end(RunningJob job, Result result, boolean hidden) throws IOException;
}
