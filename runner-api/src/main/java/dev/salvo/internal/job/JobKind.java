package dev.salvo.internal.job;

import dev.salvo.SalvoException;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The coordinator's half of one kind of job. The scheduler knows jobs only through this. */
public interface JobKind {

    /** Called on the user's thread before any job of the run starts. Throws {@link SalvoException} to refuse the run. */
    default void check(JobSpec job, PoolContext context) {}

    /**
     * Says how to run one attempt. It is called on the scheduler's thread, so anything slow belongs on one of the
     * workplace's. A {@link SalvoException} or {@link IOException} fails this job alone, with its message.
     */
    CompletableFuture<Launch> plan(JobSpec job, PoolContext context) throws IOException;

    /** How a job that still waits would run, so that it can be compiled early; or null if finding out has any cost or effect. */
    default @Nullable Launch planAhead(JobSpec job, PoolContext context) throws IOException {
        return null;
    }

    /** Takes data that the job's half in the agent sent. It is called in order with the run's listeners. */
    default void receive(RunningJob job, byte[] data) {}

    /** Answers an agent whose latest job this was, even after the job. It may block. No bytes means that there is none. */
    default byte[] lookUp(AgentSpec asker, Message.Lookup lookup, PoolContext context) {
        return new byte[0];
    }
}
