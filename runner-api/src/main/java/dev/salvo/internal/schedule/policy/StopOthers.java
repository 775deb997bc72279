package dev.salvo.internal.schedule.policy;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.Stop;
import org.jspecify.annotations.Nullable;

/** Ends the run when one job fails or, if asked, when one ends at all. */
public record StopOthers(boolean evenOnSuccess, Signal signal) implements Policy {

    @Override
    public @Nullable Stop finished(Result result) {
        boolean passed = result.status() == Result.Status.PASSED;
        if (passed && !evenOnSuccess) {
            return null;
        }
        return new Stop(
                Result.Status.KILLED,
                signal,
                "stopped because " + result.name() + (passed ? " ended" : " failed"),
                true);
    }
}
