package dev.salvo.internal.job;

import dev.salvo.Result;
import java.time.Instant;

/** How an attempt began: in which process, at which level and why. */
public record Start(long pid, Result.Isolation isolation, String why, boolean cached, Instant at, long nanoTime) {

    /** Appends why the job's agent retired, so that a user can see what is slow. */
    public Start withRetiredAgent(String cause) {
        return new Start(pid, isolation, why + "; the agent retired because " + cause, cached, at, nanoTime);
    }

    public static Start now(long pid, Result.Isolation isolation, String why, boolean cached) {
        return new Start(pid, isolation, why, cached, Instant.now(), System.nanoTime());
    }
}
