package dev.salvo.internal.agent.isolation.restore;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import dev.salvo.internal.agent.jdk.Threads;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Threads that would have died with the script's JVM. Only idle ones of the JDK's may stay. */
final class LeftoverThreads implements JvmState {
    private static final long POLL_NANOS = 200_000;

    /** A thread that has just been told to end, or has just run out of tasks, needs a moment. */
    private static final long GRACE_NANOS = 3_000_000;

    /** On a busy machine, a thread that is ready to run may have to wait this long for a processor. */
    private static final long BUSY_GRACE_NANOS = 100_000_000;

    /** The JDK's own threads are sure to end once they are asked to, so they are given longer. */
    private static final long STOPPING_NANOS = 500_000_000;

    @Override
    public @Nullable String restore() {
        long start = System.nanoTime();
        long lastMoved = start;
        boolean stopping = false;
        while (true) {
            List<Thread> leftovers = Threads.ofJobs();
            // These come first, since they are the reason if their scheduler is busy.
            leftovers.addAll(0, virtualThreads());
            leftovers.removeIf(thread -> restorePoolWorker(thread) || ServiceThreads.mayStay(thread));
            String failure = describe(leftovers);
            if (failure == null) {
                ServiceThreads.stopped();
                for (Thread thread : Threads.ofJobs()) {
                    if (Threads.isCommonPoolWorker(thread)) {
                        Threads.forgetLocals(thread);
                    }
                }
                return null;
            }
            for (Thread thread : leftovers) {
                stopping |= ServiceThreads.stop(thread);
            }
            long now = System.nanoTime();
            if (stopping || leftovers.isEmpty() || leftovers.stream().anyMatch(LeftoverThreads::isMoving)) {
                lastMoved = now;
            }
            if (now - lastMoved > GRACE_NANOS || now - start > (stopping ? STOPPING_NANOS : BUSY_GRACE_NANOS)) {
                return failure;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** False unless it is a worker of the common pool that still has its name. */
    @SuppressWarnings("ThreadPriorityCheck") // The next script can see it.
    private static boolean restorePoolWorker(Thread thread) {
        if (!Threads.isCommonPoolWorker(thread) || !thread.getName().startsWith("ForkJoinPool.commonPool-worker-")) {
            return false;
        }
        // A worker that was started from the process reaper's thread has inherited that thread's priority.
        thread.setPriority(Thread.NORM_PRIORITY);
        return true;
    }

    /** Whether the thread is running or has been woken, as far as can be told. */
    private static boolean isMoving(Thread thread) {
        return thread.isInterrupted()
                || isVirtual(thread)
                || thread.getState() == Thread.State.RUNNABLE
                || Assumption.SCHEDULER_PENDING.isClassOf(thread);
    }

    private static @Nullable String describe(List<Thread> leftovers) {
        if (leftovers.isEmpty()) {
            return ForkJoinPool.commonPool().isQuiescent() ? null : "it left a task on the common pool";
        }
        Thread first = leftovers.get(0);
        return isVirtual(first) && first.getName().isEmpty()
                ? "it left a virtual thread"
                : "it left the thread " + first.getName();
    }

    private static boolean isVirtual(Thread thread) {
        return Assumption.CARRIER_POOL.isClassOf(thread);
    }

    /** Virtual threads are in no thread group. Each is in the root container or in that of its executor. */
    private static List<Thread> virtualThreads() {
        if (!LoadedClasses.isInitialized(Assumption.CARRIER_POOL)) {
            return List.of();
        }
        List<Object> threads = new ArrayList<>((Set<?>) StaticField.value(Assumption.VIRTUAL_THREADS));
        for (Object reference : (Set<?>) StaticField.value(Assumption.CONTAINERS)) {
            Object container = ((Reference<?>) reference).get();
            if (container != null) {
                ((Stream<?>) requireNonNull(JdkMembers.call(container, Assumption.CONTAINER_THREADS)))
                        .forEach(threads::add);
            }
        }
        return threads.stream()
                .map(Thread.class::cast)
                .filter(LeftoverThreads::isVirtual)
                .toList();
    }
}
