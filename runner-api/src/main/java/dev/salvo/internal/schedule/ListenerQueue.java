package dev.salvo.internal.schedule;

import dev.salvo.Listener;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries one run's events to its listeners, in order, off the scheduler's thread, which must never wait for them. */
final class ListenerQueue {
    /** With this many bytes undelivered, the run starts no further job. */
    private static final long MAX_BACKLOG = 4 << 20;

    /** The bytes counted for each event, on top of its payload. */
    private static final int OVERHEAD = 256;

    private final List<Listener> listeners;
    private final Executor executor;
    private final Consumer<Throwable> onFailure;
    private final Runnable onCaughtUp;
    private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger pending = new AtomicInteger();
    private final AtomicLong backlog = new AtomicLong();
    private volatile @Nullable Thread deliverer;

    ListenerQueue(List<Listener> listeners, Executor executor, Consumer<Throwable> onFailure, Runnable onCaughtUp) {
        this.listeners = listeners;
        this.executor = executor;
        this.onFailure = onFailure;
        this.onCaughtUp = onCaughtUp;
    }

    /** Queues a delivery that holds so many bytes. */
    void post(int bytes, Runnable delivery) {
        long weight = (long) bytes + OVERHEAD;
        backlog.addAndGet(weight);
        queue.add(() -> {
            guarded(delivery);
            long left = backlog.addAndGet(-weight);
            if (left <= MAX_BACKLOG && left + weight > MAX_BACKLOG) {
                onCaughtUp.run();
            }
        });
        if (pending.getAndIncrement() == 0) {
            executor.execute(this::drain);
        }
    }

    /** Calls each listener, from within a delivery. One that throws does not keep the event from the others. */
    void fire(Consumer<Listener> event) {
        for (Listener listener : listeners) {
            guarded(() -> event.accept(listener));
        }
    }

    void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
        }
    }

    boolean isBehind() {
        return backlog.get() > MAX_BACKLOG;
    }

    boolean isDelivering() {
        return Thread.currentThread().equals(deliverer);
    }

    private void drain() {
        do {
            deliverer = Thread.currentThread();
            queue.remove().run();
            deliverer = null;
        } while (pending.decrementAndGet() > 0);
    }
}
