package dev.salvo.internal.schedule;

import dev.salvo.Result;
import java.time.Instant;

/** How an attempt began: in which process, at which level and why. */
public record Start(long pid, Result.Isolation isolation, String why, boolean cached, Instant at, long nanoTime) {

    public static Start now(long pid, Result.Isolation isolation, String why, boolean cached) {
        return new Start(pid, isolation, why, cached, Instant.now(), System.nanoTime());
    }
}
