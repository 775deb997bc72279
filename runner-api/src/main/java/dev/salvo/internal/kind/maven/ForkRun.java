package dev.salvo.internal.kind.maven;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.protocol.request.TestEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One attempt at a {@link ForkJob}. */
final class ForkRun {
    private final ForkJob kind;
    private final SurefireExecution execution;
    private final JobSpec job;
    private final boolean fresh;
    private final DrivenAttempt attempt;
    private final ForkLog log;

    /** The forks that a signal for the job goes to. */
    private final List<Forks.Fork> held = new CopyOnWriteArrayList<>();

    /** Null unless a fork ended in some way of its own. */
    private @Nullable Outcome crash;

    /** Whether the tests that were asked for have all ended. */
    private boolean complete;

    private boolean overdue;

    ForkRun(ForkJob kind, JobSpec job, boolean fresh, DrivenAttempt attempt) {
        this.kind = kind;
        this.execution = kind.execution();
        this.job = job;
        this.fresh = fresh || !execution.is("reuseForks");
        this.attempt = attempt;
        this.log = new ForkLog(execution, attempt);
    }

    Outcome run() throws IOException, InterruptedException {
        kind.durations().forget(job.source());
        Forks.Fork fork = kind.forks().take(execution, job.directory(), job.environment());
        held.add(fork);
        Start start = Start.now(
                fork.process.child.process().pid(),
                fresh ? Result.Isolation.FRESH : Result.Isolation.EXCLUSIVE,
                fresh ? "each class has a fork of its own" : "test classes take turns in one JVM",
                false);
        attempt.started(start, signal -> held.forEach(each -> each.process.child.signal(signal)));
        fork.process.send(new Packet(kind.className() == null ? Packet.Type.RUN_ALL : Packet.Type.RUN_CLASS)
                .with(Field.CLASS, kind.className()));
        boolean alive = follow(fork);
        Duration time = Duration.ofNanos(System.nanoTime() - start.nanoTime());
        fork.busy = fork.busy.plus(time);
        // A provider reruns failed tests only once it has no more classes.
        boolean mustRerun = log.anyFailed() && execution.number("rerunFailingTestsCount") > 0;
        held.clear();
        held.addAll(kind.forks()
                .release(fork, alive && !fresh && !mustRerun && attempt.stopped() == null, this::hasMoreClasses));
        for (Forks.Fork ending : List.copyOf(held)) {
            if (alive || !ending.equals(fork)) {
                ending.process.finish();
                follow(ending);
            }
            held.remove(ending);
            kind.forks().ended(ending);
        }
        if (complete) {
            kind.durations().record(job.source(), time);
        }
        List<TestEvent> events = log.events();
        Outcome outcome = TestResults.deliver(events, complete && (crash == null || !mustRerun), attempt);
        kind.reports().add(job.source(), log.sets(), fork.number);
        if (!hasMoreClasses()) {
            kind.reports().flush();
        }
        if (crash == null && events.isEmpty() && kind.className() == null && execution.is("failIfNoTests")) {
            return Outcome.failed("no test ran, and failIfNoTests is set");
        }
        return crash != null ? crash : execution.is("testFailureIgnore") ? TestResults.PASSED : outcome;
    }

    private boolean hasMoreClasses() {
        return attempt.anyWaiting(other ->
                        other.kind() instanceof ForkJob next && next.execution().equals(execution))
                || kind.forks().limit.anyWaiting(execution);
    }

    /** Reads until the class has ended, and returns true, or until the fork has. */
    private boolean follow(Forks.Fork fork) throws InterruptedException {
        int seconds = execution.number("forkedProcessTimeoutInSeconds");
        BooleanSupplier limit = PacketProcess.after(Duration.ofSeconds(seconds).minus(fork.busy));
        boolean saidBye = false;
        for (Packet packet;
                (packet = fork.process.next(() -> overdue |= seconds > 0 && limit.getAsBoolean())) != null; ) {
            if (packet.type() == Packet.Type.CLASS_ENDED) {
                complete = true;
                return true;
            } else if (packet.type() == Packet.Type.FORK_FAILED) {
                log.classFailed(job.source(), packet.text(Field.TRACE));
                crash = Outcome.failed("its fork failed outside any test");
                complete = true;
            }
            saidBye |= packet.type() == Packet.Type.BYE;
            log.add(packet);
        }
        complete |= saidBye;
        int status = fork.process.await();
        Signal stopped = attempt.stopped();
        if (overdue) {
            crash = Outcome.failed("its fork ran for longer than forkedProcessTimeoutInSeconds, " + seconds);
        } else if (stopped != null) {
            crash = Outcome.of(stopped);
        } else if (!saidBye || status != 0) {
            Signal signal = fork.process.child.signalOfJvm(
                    status, Path.of(execution.fork().directory()), null);
            crash = new Outcome(
                    Math.max(1, status),
                    signal,
                    signal != null
                            ? "its fork died of " + signal.fullName()
                            : "ended its JVM with exit code " + status);
        }
        return false;
    }
}
