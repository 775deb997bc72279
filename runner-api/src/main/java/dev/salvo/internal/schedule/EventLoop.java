package dev.salvo.internal.schedule;

import dev.salvo.internal.job.Loop;
import java.time.Duration;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The real {@link Loop}: a queue and some timers. */
public final class EventLoop implements Loop, Runnable {
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final TreeMap<Long, Runnable> timers = new TreeMap<>();
    private final long origin = System.nanoTime();
    private boolean stopped;

    @Override
    public void post(Runnable task) {
        tasks.add(task);
    }

    @Override
    public Runnable after(Duration delay, Runnable task) {
        long due = now() + (delay.compareTo(LONGEST) > 0 ? LONGEST : delay).toNanos();
        while (timers.containsKey(due)) {
            due++;
        }
        long key = due;
        timers.put(key, task);
        return () -> timers.remove(key, task);
    }

    public void stop() {
        post(() -> stopped = true);
    }

    @Override
    public void run() {
        while (!stopped) {
            try {
                long wait = timers.isEmpty() ? Long.MAX_VALUE : timers.firstKey() - now();
                Runnable task = wait <= 0 ? timers.pollFirstEntry().getValue() : tasks.poll(wait, TimeUnit.NANOSECONDS);
                if (task != null) {
                    task.run();
                }
            } catch (InterruptedException closing) {
                return;
            } catch (RuntimeException bug) {
                // One broken task must not strand every other job.
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), bug);
            }
        }
    }

    private long now() {
        return System.nanoTime() - origin;
    }
}
