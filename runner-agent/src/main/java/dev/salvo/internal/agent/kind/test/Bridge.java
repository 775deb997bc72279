package dev.salvo.internal.agent.kind.test;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.protocol.request.TestRequest;

/** The user's JUnit, as the agent sees it. */
public interface Bridge {
    /** Serves the request, and returns the job's exit code. */
    int serve(TestRequest request, JobChannel job);
}
