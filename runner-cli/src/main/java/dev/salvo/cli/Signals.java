package dev.salvo.cli;

import dev.salvo.Run;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Passes the first signal on to the jobs, so that they and the reports can finish. The second kills them. */
final class Signals {
    /** How long the run then has to write its reports, should its output be stuck. */
    private static final long REPORT_GRACE_MILLIS = 1500;

    private Signals() {}

    /** {@code SIGINT} is left alone if the supplier says that the job has had it from the terminal too. */
    static void forwardTo(Run run, BooleanSupplier jobWasInterrupted) {
        AtomicInteger first = new AtomicInteger();
        Map.of("HUP", 1, "INT", 2, "TERM", 15)
                .forEach((name, number) -> SignalHandler.install(name, () -> {
                    if (name.equals("INT") && jobWasInterrupted.getAsBoolean()) {
                        return;
                    }
                    if (first.compareAndSet(0, number)) {
                        run.kill(name);
                        return;
                    }
                    run.kill("KILL");
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REPORT_GRACE_MILLIS));
                    Runtime.getRuntime().halt(128 + first.get());
                }));
    }
}
