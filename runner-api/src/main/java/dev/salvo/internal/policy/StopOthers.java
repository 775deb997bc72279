package dev.salvo.internal.policy;

import dev.salvo.Result;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.schedule.LiveRun;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.Stop;

/** Ends the run when one job fails or, if asked, when one ends at all. */
public record StopOthers(boolean evenOnSuccess, Signal signal) implements Policy {

    @Override
    public void finished(LiveRun run, Result result) {
        boolean passed = result.status() == Result.Status.PASSED;
        if (evenOnSuccess || !passed) {
            run.stopAll(new Stop(
                    Result.Status.KILLED,
                    signal,
                    "stopped because " + result.name() + (passed ? " ended" : " failed"),
                    true));
        }
    }
}
