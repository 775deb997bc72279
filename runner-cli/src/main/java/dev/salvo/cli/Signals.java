package dev.salvo.cli;

import dev.salvo.Run;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Passes the first signal on to the jobs, so that they and the reports can finish. The second kills them. */
final class Signals {
    /** How long the run then has to write its reports, should its output be stuck. */
    private static final long REPORT_GRACE_MILLIS = 1500;

    private Signals() {}

    static void forwardTo(Run run) {
        AtomicInteger first = new AtomicInteger();
        Map.of("HUP", 1, "INT", 2, "TERM", 15)
                .forEach((name, number) -> handle(name, () -> {
                    if (first.compareAndSet(0, number)) {
                        run.kill(name);
                        return;
                    }
                    run.kill("KILL");
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REPORT_GRACE_MILLIS));
                    Runtime.getRuntime().halt(128 + first.get());
                }));
    }

    /** By reflection, because javac's warning about {@code sun.misc.Signal} cannot be suppressed. */
    private static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = Proxy.newProxyInstance(
                    Signals.class.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> {
                        action.run();
                        return null;
                    });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException unavailable) {
            // The signal then ends the coordinator at once, and the supervisor shell kills the jobs.
        }
    }
}
