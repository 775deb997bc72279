package dev.salvo.internal.schedule.policy;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.Stop;
import java.time.Duration;

/** Stops an attempt that runs for too long. */
public record TimeLimit(Duration limit, Signal signal) implements Policy {

    @Override
    public void started(Attempt attempt) {
        attempt.after(
                limit,
                () -> attempt.stop(new Stop(Result.Status.TIMED_OUT, signal, "timed out after " + text(), false)));
    }

    private String text() {
        return limit.toMillisPart() == 0 ? limit.toSeconds() + "s" : limit.toMillis() + "ms";
    }
}
