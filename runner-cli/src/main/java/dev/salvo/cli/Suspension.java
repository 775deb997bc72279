package dev.salvo.cli;

import dev.salvo.Salvo;
import dev.salvo.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ctrl-Z: suspends the jobs, which are out of the terminal's reach, along with Salvo. They go on when it does. */
final class Suspension implements AutoCloseable {
    /** By then the signal has taken effect, unless the system drops it because no shell could resume Salvo. */
    private static final long DELIVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Salvo salvo;
    private final Terminal terminal;
    private @Nullable SignalHandler handler;
    private volatile boolean underWay;

    private Suspension(Salvo salvo, Terminal terminal) {
        this.salvo = salvo;
        this.terminal = terminal;
    }

    static Suspension of(Salvo salvo, Terminal terminal) {
        Suspension suspension = new Suspension(salvo, terminal);
        synchronized (suspension) {
            suspension.handler = SignalHandler.install("TSTP", suspension::signalled);
        }
        return suspension;
    }

    /** A key that is pressed twice must not stop Salvo again after {@code fg}. */
    private void signalled() {
        if (!underWay) {
            suspend();
        }
    }

    private synchronized void suspend() {
        SignalHandler installed = handler;
        if (installed != null) {
            underWay = true;
            salvo.whileSuspended(() -> terminal.leaveScreen(() -> {
                installed.remove();
                stopThisProcess();
                underWay = false;
                installed.reinstall();
            }));
        }
    }

    /** Java cannot send itself a signal that has no handler. */
    private static void stopThisProcess() {
        try {
            Process kill = new ProcessBuilder("/bin/sh", "-c", "kill -s TSTP $PPID").start();
            long deadline = System.nanoTime() + DELIVERY_NANOS;
            kill.waitFor();
            TimeUnit.NANOSECONDS.sleep(deadline - System.nanoTime());
        } catch (IOException noProcess) {
            // The run goes on, as if the key had not been pressed.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        if (handler != null) {
            handler.remove();
            handler = null;
        }
    }
}
