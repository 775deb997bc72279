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

/**
 * Threads that would have died with the script's JVM. Only idle ones of the JDK's may stay.
 *
 * <p>A thread that has just been told to end needs a moment. But all threads run on meanwhile, and may do what they
 * would never have done under {@code java}. So the wait is long only while every one of them is about to end.
 */
final class LeftoverThreads implements JvmState {
    private static final String POOL_TASK = "it left a task on the common pool";
    private static final long POLL_NANOS = 200_000;

    /** How often a thread may be seen that is not about to end. Unlike a time limit, this holds on a busy machine too. */
    private static final int GRACE_POLLS = 12;

    /** On a busy machine, a thread that is ready to run may have to wait this long for a processor. */
    private static final long ENDING_NANOS = 100_000_000;

    /** The JDK's own threads are sure to end once they are asked to, so they are given longer. */
    private static final long STOPPING_NANOS = 500_000_000;

    @Override
    public @Nullable String restore() {
        long start = System.nanoTime();
        long limit = ENDING_NANOS;
        int grace = GRACE_POLLS;
        List<Thread> leftovers = leftovers();
        while (!leftovers.isEmpty() || !ForkJoinPool.commonPool().isQuiescent()) {
            Thread staying = null;
            for (Thread thread : leftovers) {
                boolean asked = ServiceThreads.stop(thread);
                limit = asked ? STOPPING_NANOS : limit;
                if (staying == null && !mayBeEnding(thread, asked)) {
                    staying = thread;
                }
            }
            boolean late = System.nanoTime() - start > limit;
            if (staying != null && (--grace == 0 || late)) {
                return describe(staying);
            }
            if (late) {
                return leftovers.isEmpty() ? POOL_TASK : describe(leftovers.get(0));
            }
            LockSupport.parkNanos(POLL_NANOS);
            leftovers = leftovers();
        }
        ServiceThreads.stopped();
        for (Thread thread : Threads.ofJobs()) {
            if (Threads.isCommonPoolWorker(thread)) {
                Threads.forgetLocals(thread);
            }
        }
        return null;
    }

    private static List<Thread> leftovers() {
        List<Thread> leftovers = Threads.ofJobs();
        // These come first, since they are the reason if their scheduler is busy.
        leftovers.addAll(0, virtualThreads());
        leftovers.removeIf(thread -> restorePoolWorker(thread) || ServiceThreads.mayStay(thread));
        return leftovers;
    }

    /** False unless it is a worker of the common pool that still has its name, and no task of the script's. */
    @SuppressWarnings("ThreadPriorityCheck") // The next script can see it.
    private static boolean restorePoolWorker(Thread thread) {
        if (!isNamedPoolWorker(thread) || (!waitsForTask(thread) && runsScript(thread))) {
            return false;
        }
        // A worker that was started from the process reaper's thread has inherited that thread's priority.
        thread.setPriority(Thread.NORM_PRIORITY);
        return true;
    }

    private static boolean isNamedPoolWorker(Thread thread) {
        return Threads.isCommonPoolWorker(thread) && thread.getName().startsWith("ForkJoinPool.commonPool-worker-");
    }

    /** This is much cheaper than a look at the worker's stack. */
    private static boolean waitsForTask(Thread worker) {
        return ForkJoinPool.commonPool().equals(LockSupport.getBlocker(worker));
    }

    /** Whether the thread is in the code of the script or its libraries, which alone is in no named module. */
    private static boolean runsScript(Thread thread) {
        for (StackTraceElement frame : thread.getStackTrace()) {
            if (frame.getModuleName() == null) {
                return true;
            }
        }
        return false;
    }

    /** Whether the thread is running or has been woken, as far as can be told, and has no work of the script's. */
    static boolean mayBeEnding(Thread thread, boolean askedToEnd) {
        boolean awake = askedToEnd
                || thread.isInterrupted()
                || isVirtual(thread)
                || ServiceThreads.isAboutToWake(thread)
                || thread.getState() == Thread.State.RUNNABLE
                || !thread.isAlive();
        return awake && !ServiceThreads.awaitsResponse(thread) && !runsScript(thread);
    }

    private static String describe(Thread thread) {
        if (isNamedPoolWorker(thread)) {
            return POOL_TASK;
        }
        return isVirtual(thread) && thread.getName().isEmpty()
                ? "it left a virtual thread"
                : "it left the thread " + thread.getName();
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
