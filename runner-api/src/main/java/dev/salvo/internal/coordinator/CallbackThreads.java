package dev.salvo.internal.coordinator;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;

/** Runs what may call the user's code, and keeps count of it, so that closing can wait for all of it but its own caller. */
final class CallbackThreads implements Executor {
    private final Executor threads;

    // Guarded by this.
    private final Set<Thread> busy = new HashSet<>();
    private int unfinished;

    CallbackThreads(Executor threads) {
        this.threads = threads;
    }

    @Override
    public void execute(Runnable task) {
        synchronized (this) {
            unfinished++;
        }
        threads.execute(() -> {
            begin();
            try {
                task.run();
            } finally {
                end();
            }
        });
    }

    synchronized boolean includeCurrent() {
        return busy.contains(Thread.currentThread());
    }

    synchronized void awaitIdle() throws InterruptedException {
        while (unfinished > 0) {
            wait();
        }
    }

    private synchronized void begin() {
        busy.add(Thread.currentThread());
    }

    private synchronized void end() {
        busy.remove(Thread.currentThread());
        if (--unfinished == 0) {
            notifyAll();
        }
    }
}
