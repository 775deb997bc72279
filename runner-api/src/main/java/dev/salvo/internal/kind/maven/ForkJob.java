package dev.salvo.internal.kind.maven;

import dev.salvo.Signal;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.kind.test.Durations;
import dev.salvo.internal.kind.test.TestLog;
import dev.salvo.internal.protocol.request.TestEvent;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One test class in a fork of Surefire's, or all the classes of an execution that cannot be split.
 *
 * @param rank the execution's place in the build
 * @param className null for all classes
 */
record ForkJob(
        SurefireExecution execution,
        int rank,
        @Nullable String className,
        Forks forks,
        SurefireReports reports,
        Durations durations)
        implements JobKind {
    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        return CompletableFuture.completedFuture(new Launch.Driven(attempt -> {
            forks.enter(execution);
            boolean reusesForks =
                    execution.is("reuseForks") && !context.settings().fresh();
            try {
                forks.limit.enter(execution, () -> !reusesForks || attempt.stopped() != null);
                Signal stopped = attempt.stopped();
                return stopped != null
                        ? Outcome.of(stopped)
                        : new ForkRun(this, job, context.settings().fresh(), attempt).run();
            } finally {
                forks.limit.leave(execution);
                forks.leave(execution);
            }
        }));
    }

    @Override
    public void receive(RunningJob job, byte[] data) {
        TestLog.of(job).add(TestEvent.decode(data));
    }
}
