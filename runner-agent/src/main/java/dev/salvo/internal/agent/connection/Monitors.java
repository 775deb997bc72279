package dev.salvo.internal.agent.connection;

import java.util.function.BooleanSupplier;

/** Waiting that an interrupt does not cut short, as it does not cut short a blocked write or read on a pipe. */
final class Monitors {
    private Monitors() {}

    /** The caller holds the monitor. The thread's interrupt status is kept. */
    static void await(Object monitor, BooleanSupplier condition) {
        boolean interrupted = false;
        while (!condition.getAsBoolean()) {
            try {
                monitor.wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
