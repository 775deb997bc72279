package dev.salvo.internal.schedule.policy;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.Stop;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Ends the run when one job fails.
 *
 * @param evenOnSuccess picks, by index, the jobs that end it by passing too
 */
public record StopOthers(IntPredicate evenOnSuccess, Signal signal) implements Policy {

    @Override
    public @Nullable Stop finished(Result result) {
        boolean passed = result.status() == Result.Status.PASSED;
        if (passed && !evenOnSuccess.test(result.index())) {
            return null;
        }
        return new Stop(
                Result.Status.KILLED,
                signal,
                "stopped because " + result.name() + (passed ? " ended" : " failed"),
                true);
    }
}
