package dev.salvo.internal.agent.stage;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.link.JobLink;
import org.jspecify.annotations.Nullable;

/** One way for a program to occupy the agent. */
interface Stage {

    /**
     * Runs the program to its end and closes the job.
     *
     * @return why the agent must retire, or null if it can take another job
     */
    @Nullable
    String run(Program program, JobLink job, Lifetime lifetime);
}
