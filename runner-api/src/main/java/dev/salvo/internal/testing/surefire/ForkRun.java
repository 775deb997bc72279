package dev.salvo.internal.testing.surefire;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.junitxml.TextStore;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.pool.fork.Fork;
import dev.salvo.internal.protocol.request.TestEvent;
import dev.salvo.internal.testing.TestResults;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One attempt at a test class in a fork, or at all the classes of an execution that cannot be split. */
public final class ForkRun {
    /** A fork's start is not charged to its first class. Past this, it is, so that a time limit can end a fork that hangs. */
    private static final Duration FREE_START = Duration.ofSeconds(5);

    /** How long a fork that gave up in mid-class has to exit by itself. */
    private static final Duration EXIT_AFTER_FAULT = Duration.ofSeconds(2);

    private final ExecutionForks forks;
    private final SurefireSettings settings;
    private final MethodChoice methods;
    private final Shared shared;
    private final JobSpec job;
    private final DrivenAttempt attempt;
    private final boolean fresh;
    private final ForkLog log;

    /** The forks that a signal for the job goes to. */
    private final List<Fork> held = new CopyOnWriteArrayList<>();

    private @Nullable Start start;
    private @Nullable Outcome crash;
    private boolean overdue;

    /**
     * What the jobs of one execution share within a run.
     *
     * @param run stands for the run, whose forks no other may use
     * @param moreClasses whether any of these jobs has yet to start
     */
    public record Shared(Object run, SurefireReports reports, TextStore output, BooleanSupplier moreClasses) {}

    public ForkRun(
            ExecutionForks forks,
            MethodChoice methods,
            Shared shared,
            JobSpec job,
            boolean fresh,
            DrivenAttempt attempt) {
        this.forks = forks;
        this.settings = forks.execution.settings();
        this.shared = shared;
        this.methods = methods;
        this.job = job;
        this.attempt = attempt;
        this.fresh = fresh;
        this.log = new ForkLog(settings, shared.output(), failure -> attempt.data(failure.encode()));
    }

    /** An empty name stands for all classes. */
    public Outcome run(String className) throws IOException, InterruptedException {
        try {
            return runAndReport(className.isEmpty() ? ForkProtocol.ALL : className);
        } finally {
            held.forEach(fork -> fork.process().kill());
        }
    }

    private Outcome runAndReport(String work) throws IOException, InterruptedException {
        ForkExchange exchange = begin(work);
        Fork fork = held.get(0);
        Duration time = Duration.ofNanos(System.nanoTime() - markStarted().nanoTime());
        fork.addBusy(time);
        if (givesUp(work)) {
            return giveUp(fork).taking(time);
        }
        boolean finished = exchange.hasFinished();
        // A provider reruns failed tests only once it has no more classes.
        boolean mustRerun = log.anyFailed() && settings.number("rerunFailingTestsCount") > 0;
        boolean reusable = finished
                && exchange.fault() == null
                && !fresh
                && !mustRerun
                && attempt.stopped() == null
                && !work.equals(ForkProtocol.ALL)
                && methods.equals(forks.firstChoice(work));
        List<Fork> ending = forks.pool.release(fork, reusable, forks::owns, shared.moreClasses());
        held.clear();
        held.addAll(ending);
        for (Fork each : ending) {
            if (each.equals(fork) && (!finished || work.equals(ForkProtocol.ALL))) {
                awaitExit(fork, exchange, finished ? timeLimit(fork) : ChannelProcess.after(EXIT_AFTER_FAULT));
            } else if (each.equals(fork) || each.process().isAlive()) {
                each.process().finish();
                awaitExit(each, exchange(ForkProtocol.ALL), timeLimit(each));
            } else {
                // It died while it was idle, and so within no class.
                each.process().kill();
            }
            held.remove(each);
        }
        if (crash == null && exchange.fault() != null) {
            crash = Outcome.failed(exchange.fault());
        }
        List<TestEvent> events = log.events();
        boolean complete = exchange.failedOutsideTests() || (finished && (crash == null || !mustRerun));
        boolean partial = !methods.methods().isWholeClass();
        if (partial) {
            attempt.data(TestEvent.onlyMethods(methods.methods().names()).encode());
        }
        Outcome byTests = TestResults.deliver(events, complete, attempt);
        shared.reports().add(job.source(), log.sets(), fork.number(), partial);
        if (!shared.moreClasses().getAsBoolean()) {
            shared.reports().flush();
        }
        if (crash == null && events.isEmpty() && work.equals(ForkProtocol.ALL) && settings.is("failIfNoTests")) {
            crash = Outcome.failed("no test ran, and failIfNoTests is set");
        }
        return crash != null ? crash : (settings.is("testFailureIgnore") ? TestResults.PASSED : byTests).taking(time);
    }

    /** Classes that share one job are spared after a failure, as they would be if each were a job. */
    private boolean givesUp(String work) {
        return work.equals(ForkProtocol.ALL)
                && log.isPastFailedClass()
                && attempt.failureEndsRun()
                && !settings.is("testFailureIgnore")
                && settings.number("rerunFailingTestsCount") == 0;
    }

    /** The fork may run its shutdown hooks, such as JaCoCo's. What it reports meanwhile is dropped, since the stop may be the cause. */
    private Outcome giveUp(Fork fork) throws IOException {
        fork.process().child().signal(Signal.TERM);
        fork.process().close();
        held.clear();
        log.dropRunning();
        Outcome byTests = TestResults.deliver(log.events(), true, attempt);
        shared.reports().add(job.source(), log.sets(), fork.number(), false);
        shared.reports().flush();
        return Outcome.failed(byTests.reason() + ", so the classes after it did not run");
    }

    /** Gives the work to a fork, and waits for its end. A fork that turns out to have died while it was idle is replaced. */
    private ForkExchange begin(String work) throws IOException, InterruptedException {
        while (true) {
            Fork fork = forks.take(job, methods, shared.run());
            held.add(fork);
            ForkExchange exchange = exchange(work);
            if (!fork.hasWaited() || fork.process().isAlive()) {
                fork.process().send(ForkProtocol.run(work));
                BooleanSupplier slowStart = ChannelProcess.after(FREE_START);
                BooleanSupplier limit = timeLimit(fork);
                exchange.awaitFinish(
                        fork.process(),
                        () -> {
                            if (start == null && (attempt.stopped() != null || slowStart.getAsBoolean())) {
                                markStarted();
                            }
                            return limit.getAsBoolean();
                        },
                        () -> givesUp(work));
                if (exchange.hasStarted() || !fork.hasWaited() || overdue || attempt.stopped() != null) {
                    return exchange;
                }
            }
            fork.process().kill();
            held.remove(fork);
        }
    }

    private ForkExchange exchange(String work) {
        ChannelProcess.Output output = (stream, bytes) -> {
            markStarted();
            attempt.output(stream, bytes);
        };
        return new ForkExchange(work, job.source(), log, output, this::markStarted);
    }

    private Start markStarted() {
        if (start == null) {
            start = Start.now(
                    held.get(0).process().pid(),
                    fresh ? Result.Isolation.FRESH : Result.Isolation.EXCLUSIVE,
                    fresh ? "each class has a fork of its own" : "test classes take turns in one JVM",
                    false);
            attempt.started(
                    start, signal -> held.forEach(fork -> fork.process().child().signal(signal)));
        }
        return start;
    }

    private BooleanSupplier timeLimit(Fork fork) {
        int seconds = forks.isDebugged() ? 0 : settings.number("forkedProcessTimeoutInSeconds");
        BooleanSupplier limit = ChannelProcess.after(Duration.ofSeconds(seconds).minus(fork.busy()));
        return () -> overdue |= seconds > 0 && limit.getAsBoolean();
    }

    /** Only a fork that finishes its work, says goodbye and exits with 0 has ended well. */
    private void awaitExit(Fork fork, ForkExchange exchange, BooleanSupplier limit) throws InterruptedException {
        int status = exchange.awaitExit(fork.process(), limit);
        Signal stopped = attempt.stopped();
        if (overdue) {
            crash = Outcome.failed("its fork ran for longer than forkedProcessTimeoutInSeconds, "
                    + settings.number("forkedProcessTimeoutInSeconds"));
        } else if (stopped != null) {
            crash = Outcome.of(stopped);
        } else if (exchange.fault() != null) {
            crash = Outcome.failed(exchange.fault());
        } else if (!exchange.hasSaidGoodbye() || status != 0) {
            Signal signal = fork.process()
                    .child()
                    .signalOfJvm(status, Path.of(forks.execution.fork().directory()), null);
            crash = new Outcome(
                    Math.max(1, status),
                    signal,
                    signal != null
                            ? "its fork died of " + signal.fullName()
                            : "ended its JVM with exit code " + status);
        }
    }
}
