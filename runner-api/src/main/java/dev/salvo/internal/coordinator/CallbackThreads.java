package dev.salvo.internal.coordinator;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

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

    /** Waits for at most the given time. False if callbacks are left. */
    @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
    synchronized boolean awaitIdle(long millis) throws InterruptedException {
        if (unfinished > 0) {
            wait(millis);
        }
        return unfinished == 0;
    }

    /** Whether there are callbacks, and each has called {@code System.exit}. */
    synchronized boolean areAllExiting() {
        return unfinished > 0 && unfinished == busy.size() && busy.stream().allMatch(CallbackThreads::isExiting);
    }

    private static boolean isExiting(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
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
