package dev.salvo.internal.schedule;

import dev.salvo.Listener;
import dev.salvo.internal.plan.JobSpec;
import java.time.Duration;
import java.util.List;

/**
 * All that a run is asked to do.
 *
 * @param limit how many of its jobs may run at once
 * @param nested whether it runs on behalf of another run, and so takes none of the pool's slots
 * @param mayShare whether its jobs may share agents, where a job cannot be stopped by force
 * @param capture whether its handles keep their output
 */
public record RunPlan(
        List<JobSpec> jobs,
        List<Policy> policies,
        List<Listener> listeners,
        Success success,
        Duration killTimeout,
        int limit,
        boolean nested,
        boolean mayShare,
        boolean capture) {}
