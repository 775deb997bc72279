package dev.salvo.internal.agent.junit;

import dev.salvo.internal.agent.link.JobLink;

/** The user's JUnit, as the agent sees it. */
public interface Bridge {
    /** Serves the request, and returns the job's exit code. */
    int serve(TestRequest request, JobLink job);
}
