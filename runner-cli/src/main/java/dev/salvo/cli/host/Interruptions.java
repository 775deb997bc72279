package dev.salvo.cli.host;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Passes the first signal on to the jobs, so that they and the reports can finish. The second kills them. */
public final class Interruptions {
    public static final Map<String, Integer> SIGNALS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

    /** How long the run then has to write its reports, should its output be stuck. */
    private static final long REPORT_GRACE_MILLIS = 1500;

    private final AtomicInteger first = new AtomicInteger();
    private final Consumer<String> kill;
    private final IntConsumer giveUp;

    /** One action signals the jobs, and the other ends the command with an exit code. */
    public Interruptions(Consumer<String> kill, IntConsumer giveUp) {
        this.kill = kill;
        this.giveUp = giveUp;
    }

    /** It blocks for a while if the signal is not the first. */
    public void receive(String signal) {
        if (first.compareAndSet(0, requireNonNull(SIGNALS.get(signal)))) {
            kill.accept(signal);
            return;
        }
        kill.accept("KILL");
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REPORT_GRACE_MILLIS));
        giveUp.accept(exitCode());
    }

    /** The exit code that stands for the first signal, or 0 if there was none. */
    public int exitCode() {
        return first.get() == 0 ? 0 : 128 + first.get();
    }
}
