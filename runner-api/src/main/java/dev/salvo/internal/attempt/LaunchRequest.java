package dev.salvo.internal.attempt;

import dev.salvo.Result;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.stdin.JobStdin;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a job, as the scheduler hands it to the pool.
 *
 * @param oversubscribed whether there are more jobs at once than workers, so that agents should be shared
 * @param failedAttempt the result of the attempt before this one, or null
 * @param run the other jobs of its run
 * @param events where the pool reports the attempt's events
 */
public record LaunchRequest(
        JobSpec job,
        JobStdin stdin,
        boolean oversubscribed,
        @Nullable CompletableFuture<Result> failedAttempt,
        Siblings run,
        Consumer<JobEvent> events) {

    /** What the pool may know of a job's run, to decide how to compile and where to run. */
    public interface Siblings {
        /** Whether the run has so many jobs that throughput matters more than one job's latency. */
        boolean hasManyJobs();

        /** Whether the number of distinct sources reaches the same threshold. */
        boolean hasManySources();

        /** Whether the first attempt that fails ends the run. Any thread may call this. */
        boolean stopsAtFailure();

        /** The jobs that wait, in the order in which they will start. */
        Iterator<JobSpec> waiting();

        /** Any thread may call this. */
        RunResources resources();
    }

    public void report(JobEvent event) {
        events.accept(event);
    }

    public void broke(Throwable failure) {
        report(new JobEvent.Broken(failure));
    }

    public void end(Outcome outcome) {
        report(new JobEvent.Ended(outcome));
    }
}
