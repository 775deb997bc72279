package dev.salvo.internal.testing.surefire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.Signal;
import dev.salvo.internal.maven.protocol.ForkEvents;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import dev.salvo.internal.maven.protocol.PacketReader;
import dev.salvo.internal.maven.protocol.TestReport;
import dev.salvo.internal.pool.fork.ChannelProcess;
import java.io.IOException;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One request to a fork, and what comes back. The work counts as finished only on a record that names it. Silence, a
 * goodbye, another name or a damaged packet is a fault.
 */
final class ForkExchange implements ForkEvents {
    private final String awaited;
    private final String jobName;
    private final ForkLog log;
    private final ChannelProcess.Output output;
    private final Runnable onStart;
    private boolean started;
    private boolean finished;
    private boolean saidGoodbye;
    private boolean failedOutsideTests;
    private @Nullable String damage;

    /**
     * @param awaited a class, or {@link ForkProtocol#ALL}
     * @param jobName what a failure outside any test is filed under
     * @param onStart called when the fork begins the work
     */
    ForkExchange(String awaited, String jobName, ForkLog log, ChannelProcess.Output output, Runnable onStart) {
        this.awaited = awaited;
        this.jobName = jobName;
        this.log = log;
        this.output = output;
        this.onStart = onStart;
    }

    /** Reads until the work has finished or can no longer, or until the rest of it is not wanted. */
    void awaitFinish(ChannelProcess fork, BooleanSupplier overdue, BooleanSupplier enough) throws InterruptedException {
        read(fork, overdue, () -> finished || saidGoodbye || enough.getAsBoolean());
    }

    /** Reads until the fork has ended, and returns its exit status. */
    int awaitExit(ChannelProcess fork, BooleanSupplier overdue) throws InterruptedException {
        read(fork, overdue, () -> false);
        if (damage != null) {
            fork.child().signal(Signal.KILL);
        }
        return fork.await();
    }

    private void read(ChannelProcess fork, BooleanSupplier overdue, BooleanSupplier enough)
            throws InterruptedException {
        try {
            for (PacketReader packet;
                    damage == null && !enough.getAsBoolean() && (packet = fork.next(output, overdue)) != null; ) {
                ForkProtocol.dispatch(packet, this);
            }
        } catch (IOException e) {
            damage = "its fork sent a damaged packet: " + e.getMessage();
        }
    }

    boolean hasStarted() {
        return started;
    }

    boolean hasFinished() {
        return finished && damage == null;
    }

    /** Whether the fork has reported a failure that says why the work did not finish. */
    boolean failedOutsideTests() {
        return failedOutsideTests;
    }

    boolean hasSaidGoodbye() {
        return saidGoodbye;
    }

    /** What the fork did wrong, apart from how it exited; or null. */
    @Nullable
    String fault() {
        if (damage != null) {
            return damage;
        } else if (failedOutsideTests) {
            return "its fork failed outside any test";
        }
        return saidGoodbye && !finished ? "its fork said goodbye before it had finished" : null;
    }

    @Override
    public void classStarted(String name) {
        started = true;
        onStart.run();
    }

    @Override
    public void classFinished(String name) {
        if (name.equals(awaited)) {
            finished = true;
        } else {
            damage = name.equals(ForkProtocol.ALL)
                    ? "its provider returned before it had finished"
                    : "its fork finished " + name + " instead";
        }
    }

    @Override
    public void setStarted(TestReport set) {
        log.setStarted(set);
    }

    @Override
    public void testStarted(TestReport test) {
        log.testStarted(test);
    }

    @Override
    public void printed(boolean toError, String text) {
        log.printed(toError, text);
        output.accept(toError ? Listener.Stream.ERR : Listener.Stream.OUT, text.getBytes(UTF_8));
    }

    @Override
    public void testEnded(TestReport.Status status, TestReport test) {
        log.testEnded(status, test);
    }

    @Override
    public void setEnded(TestReport set, Map<String, String> systemProperties) {
        log.setEnded(set, systemProperties);
    }

    @Override
    public void failed(String trace) {
        failedOutsideTests = true;
        log.classFailed(jobName, trace);
    }

    @Override
    public void saidGoodbye() {
        saidGoodbye = true;
    }
}
