package dev.salvo.internal.schedule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * When a run's jobs are stopped or restarted, and what counts as success.
 *
 * @param killTimeout how long a stopped job has before {@code SIGKILL}
 * @param mayShare whether its jobs may share agents, where a job cannot be stopped by force
 * @param stopsAtFailure whether the first attempt that fails ends the run
 */
public record RunRules(
        List<Policy> policies, SuccessCheck success, Duration killTimeout, boolean mayShare, boolean stopsAtFailure) {
    public static final Duration KILL_TIMEOUT = Duration.ofSeconds(5);

    /** Every job runs once, alone in its agent, and all must pass. */
    public static final RunRules PLAIN = new RunRules(List.of(), SuccessCheck.ALL, KILL_TIMEOUT, false, false);

    public RunRules with(List<Policy> more) {
        List<Policy> all = new ArrayList<>(policies);
        all.addAll(more);
        return new RunRules(all, success, killTimeout, mayShare, stopsAtFailure);
    }
}
