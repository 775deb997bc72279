package dev.salvo.internal.agent.state;

import dev.salvo.internal.agent.jdk.Threads;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Threads that would have died with the script's JVM. Only idle workers of the common pool may stay. */
final class LeftoverThreads implements JvmState {
    /** A thread that has just been told to end, or has just run out of tasks, needs a moment. */
    private static final long GRACE_NANOS = 5_000_000;

    @Override
    public @Nullable String restore() {
        long start = System.nanoTime();
        String leftover;
        while ((leftover = find()) != null && System.nanoTime() - start < GRACE_NANOS) {
            LockSupport.parkNanos(GRACE_NANOS / 20);
        }
        return leftover;
    }

    private static @Nullable String find() {
        for (Thread thread : Threads.ofJobs()) {
            if (!Threads.isCommonPoolWorker(thread)) {
                return "it left the thread " + thread.getName();
            }
            if (!thread.getName().startsWith("ForkJoinPool.commonPool-worker-")
                    || thread.getPriority() != Thread.NORM_PRIORITY) {
                return "it changed a thread of the common pool";
            }
        }
        return ForkJoinPool.commonPool().isQuiescent() ? null : "it left a task on the common pool";
    }
}
