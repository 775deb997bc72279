package dev.salvo.internal.output;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.schedule.LiveJob;
import java.io.IOException;

/** A way for jobs to take turns on the outlets. */
interface Arrangement {

    void write(LiveJob job, Listener.Stream stream, byte[] bytes) throws IOException;

    /** Called once for every job of the run, after its output. */
    void end(LiveJob job, Result result, boolean hidden) throws IOException;
}
