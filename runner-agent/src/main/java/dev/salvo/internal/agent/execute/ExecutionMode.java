package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.kind.Program;
import org.jspecify.annotations.Nullable;

/** How a program uses the agent: alone, beside others, or after others of its kind with their state kept. */
interface ExecutionMode {

    /**
     * Runs the program to its end and closes the job.
     *
     * @return why the agent must retire, or null if it can take another job
     */
    @Nullable
    String run(Program program, JobChannel job, JobLifecycle lifecycle);
}
