package dev.salvo.internal.schedule.policy;

import dev.salvo.Result;
import dev.salvo.internal.schedule.Policy;
import java.time.Duration;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tries a failed job again.
 *
 * @param tries how often, or a negative number for ever
 * @param delay the wait after the attempt of the given number, from 1
 */
public record Restart(int tries, IntFunction<Duration> delay) implements Policy {

    @Override
    public @Nullable Duration retry(Result failed) {
        return tries < 0 || failed.attempts() <= tries ? delay.apply(failed.attempts()) : null;
    }
}
