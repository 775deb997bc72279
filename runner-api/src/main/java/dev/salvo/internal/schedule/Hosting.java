package dev.salvo.internal.schedule;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a run's jobs stand to what is outside the run.
 *
 * @param correspondents makes the other end for an attempt that sends notes
 * @param messages turns a message for a job into the data that it is sent
 * @param firstIndex the index of the first job, for runs that are printed as one
 * @param loan the slot of the job that started this run, or null
 * @param watched whether anyone is to hear that a job has started
 */
public record Hosting(
        Function<LiveJob, Correspondent> correspondents,
        Function<Object, byte[]> messages,
        int firstIndex,
        @Nullable Loan loan,
        boolean watched) {
    /** For jobs that exchange no notes or messages. */
    public static final Hosting NONE = new Hosting(
            job -> note -> {},
            message -> {
                throw new IllegalStateException("this job takes no messages");
            },
            0,
            null,
            true);
}
