package dev.salvo.internal.testing.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.testing.plan.Build;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** One call of a build tool, as the attempt of the job that makes it. */
final class ToolCall implements Build.Caller {
    private static final int MAX_LOG = 8 << 10;

    private final DrivenAttempt attempt;
    private final Build build;
    private final int jobs;
    private final StringBuilder log = new StringBuilder();
    private volatile long pid;
    private volatile LongSupplier parentOfTests = this::pid;

    /** The call does the work of this many jobs. */
    ToolCall(DrivenAttempt attempt, Build build, int jobs) {
        this.attempt = attempt;
        this.build = build;
        this.jobs = jobs;
    }

    static Start start(long pid, Build build) {
        return Start.now(pid, Result.Isolation.FRESH, build.tool() + " runs it", false);
    }

    @Override
    public void started(long process, Consumer<Signal> stop) {
        pid = process;
        attempt.started(start(process, build).forJobs(jobs), signal -> {
            if (attempt.hasTimedOut() && signal != Signal.KILL) {
                new Thread(() -> showStacksAnd(() -> stop.accept(signal)), "salvo-stacks").start();
            } else {
                stop.accept(signal);
            }
        });
    }

    @Override
    public void testsRunBelow(LongSupplier process) {
        parentOfTests = process;
    }

    private void showStacksAnd(Runnable stop) {
        try {
            for (ProcessHandle jvm : TestJvmStacks.jvmsBelow(parentOfTests.getAsLong())) {
                attempt.output(Listener.Stream.OUT, TestJvmStacks.of(jvm));
            }
        } catch (IOException e) {
            attempt.output(
                    Listener.Stream.ERR,
                    ("cannot show the stacks of the tests: " + ErrorMessages.describe(e) + "\n").getBytes(UTF_8));
        } finally {
            stop.run();
        }
    }

    @Override
    public void output(Listener.Stream stream, byte[] bytes) {
        attempt.output(stream, bytes);
        synchronized (log) {
            log.append(new String(bytes, UTF_8)).delete(0, Math.max(0, log.length() - MAX_LOG));
        }
    }

    @Override
    public boolean isStopped() {
        return attempt.stopped() != null;
    }

    long pid() {
        return pid;
    }

    /** The end of what the tool has printed. */
    String log() {
        synchronized (log) {
            return log.toString();
        }
    }
}
