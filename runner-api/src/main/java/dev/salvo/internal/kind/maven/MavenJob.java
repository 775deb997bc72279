package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.kind.test.TestLog;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.protocol.request.TestEvent;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Something that Maven runs itself: a handed-over execution, the goals that follow the tests, or a whole build. */
record MavenJob(Launch.Driver driver, int rank, boolean followsTheRest) implements JobKind {
    /** The pattern stands in for the execution's own, unless it is null. */
    static MavenJob handedOver(
            SurefireExecution execution, int rank, @Nullable String pattern, MavenProcess maven, Forks forks) {
        Launch.Driver driver = attempt -> {
            forks.enter(execution);
            try {
                ReportFolder reports = new ReportFolder(execution.allReports());
                String failure = maven.runStep(execution.step(), pattern, execution.whyHandedOver(), attempt);
                return conclude(reports.newOutcomes(), failure, attempt);
            } finally {
                forks.leave(execution);
            }
        };
        return new MavenJob(driver, rank, false);
    }

    /** Without a running Maven, it stands for a build that skips its tests and has nothing left to do. */
    static MavenJob afterTests(@Nullable MavenProcess maven) {
        Launch.Driver driver = attempt -> {
            if (maven != null) {
                return conclude(List.of(), maven.runStep(null, null, "these goals follow the tests", attempt), attempt);
            }
            attempt.started(
                    Start.now(ProcessHandle.current().pid(), Result.Isolation.FRESH, "the build skips its tests", true),
                    signal -> {});
            return TestResults.PASSED;
        };
        return new MavenJob(driver, Integer.MAX_VALUE, true);
    }

    static MavenJob wholeBuild(MavenCommand command, List<String> arguments, boolean mustMatch, String why) {
        Launch.Driver driver = attempt -> {
            ReportFolder reports = new ReportFolder(command.projectFolder());
            PacketProcess maven = command.start(arguments);
            maven.finish();
            attempt.started(
                    Start.now(maven.child.process().pid(), Result.Isolation.FRESH, why, false), maven.child::signal);
            for (Packet output; (output = maven.next(() -> false)) != null; ) {
                attempt.output(Listener.Stream.OUT, output.text(Field.TEXT).getBytes(UTF_8));
            }
            int status = maven.await();
            List<TestEvent> events = reports.newOutcomes();
            String failure = mustMatch && events.isEmpty() ? "no test matches the patterns" : null;
            return conclude(events, status == 0 ? failure : "mvn test exited with code " + status, attempt);
        };
        return new MavenJob(driver, 0, false);
    }

    /** Maven has the last word on whether the job passed. */
    private static Outcome conclude(List<TestEvent> events, @Nullable String failure, DrivenAttempt attempt) {
        Signal stopped = attempt.stopped();
        Outcome byTests = TestResults.deliver(events, stopped == null, attempt);
        if (stopped != null) {
            return Outcome.of(stopped);
        }
        return failure == null ? TestResults.PASSED : byTests.exitCode() != 0 ? byTests : Outcome.failed(failure);
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        return CompletableFuture.completedFuture(new Launch.Driven(driver));
    }

    @Override
    public void receive(RunningJob job, byte[] data) {
        TestLog.of(job).add(TestEvent.decode(data));
    }
}
