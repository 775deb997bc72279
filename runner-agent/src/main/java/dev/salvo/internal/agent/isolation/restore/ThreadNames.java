package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;

/** The counters in the names of threads. They are set before each script, since preparing it may have used them too. */
final class ThreadNames {
    private ThreadNames() {}

    static void startAnew() {
        set(Assumption.OLD_THREAD_NUMBER, 0);
        set(Assumption.THREAD_NUMBER, 0);
        set(Assumption.FORK_JOIN_NUMBER, 0);
        set(Assumption.POOL_NUMBER, 1);
        set(Assumption.TIMER_NUMBER, 0);
    }

    /** The second round shows whether the numbers that the first has used are given out again. */
    static void tryOut() throws InterruptedException, ExecutionException {
        for (int round = 0; round < 2; round++) {
            startAnew();
            expect(new Thread(() -> {}), "Thread-0");
            expect(Executors.defaultThreadFactory().newThread(() -> {}), "pool-1-thread-1");
            ForkJoinPool pool = new ForkJoinPool(1);
            CompletableFuture<Thread> worker = new CompletableFuture<>();
            pool.execute(() -> {
                pool.shutdown();
                worker.complete(Thread.currentThread());
            });
            worker.get().join();
            expect(worker.get(), "ForkJoinPool-1-worker-1");
            expect(threadOfNewTimer(), "Timer-0");
        }
    }

    private static Thread threadOfNewTimer() throws InterruptedException, ExecutionException {
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        Timer timer = new Timer(true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        timer.cancel();
                        thread.complete(Thread.currentThread());
                    }
                },
                0);
        thread.get().join();
        return thread.get();
    }

    private static void expect(Thread thread, String name) {
        JdkCheck.require(
                thread.getName().equals(name), "names a thread " + thread.getName() + " where Salvo expects " + name);
    }

    private static void set(Assumption row, int value) {
        StaticField field = row.applies() ? StaticField.of(row) : null;
        if (field == null || !field.isInUse()) {
            return;
        }
        if (field.get() instanceof AtomicInteger counter) {
            counter.set(value);
        } else {
            field.set(value);
        }
    }
}
