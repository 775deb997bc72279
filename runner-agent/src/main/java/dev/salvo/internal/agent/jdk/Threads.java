package dev.salvo.internal.agent.jdk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** The threads of this JVM, told apart by who started them. */
public final class Threads {
    private static final ThreadGroup SYSTEM_GROUP = rootGroup();

    /** The JVM's own, the agent's main thread, and those that the JDK has started for the agent. */
    private static final Set<Thread> ORIGINAL = new CopyOnWriteArraySet<>(all());

    private Threads() {}

    public static ThreadGroup systemGroup() {
        return SYSTEM_GROUP;
    }

    /** A non-daemon thread of the current job, or null if none is left. */
    public static @Nullable Thread anyKeepingJvmAlive() {
        for (Thread thread : ofJobs()) {
            if (!thread.isDaemon()) {
                return thread;
            }
        }
        return null;
    }

    /** The live threads that exist because of some job, apart from those parked in exit. */
    public static List<Thread> ofJobs() {
        List<Thread> threads = all();
        threads.removeIf(t -> t instanceof AgentThread || ORIGINAL.contains(t) || ParkedThreads.contains(t));
        return threads;
    }

    /** Whether the calling thread is the only one that could be running a job's code. */
    public static boolean isAlone() {
        for (Thread thread : ofJobs()) {
            if (!thread.equals(Thread.currentThread())
                    && !isCommonPoolWorker(thread)
                    && !thread.getName().equals("process reaper")) {
                return false;
            }
        }
        return ForkJoinPool.commonPool().isQuiescent();
    }

    public static boolean isCommonPoolWorker(Thread thread) {
        return thread instanceof ForkJoinWorkerThread worker && worker.getPool().equals(ForkJoinPool.commonPool());
    }

    /** From Java 25 on, the thread behind {@code CompletableFuture}'s time-outs and delays. */
    public static boolean isCommonPoolScheduler(Thread thread) {
        return isSchedulerOf(ForkJoinPool.commonPool(), thread);
    }

    /** Whether the thread holds the delayed tasks of the pool. */
    public static boolean isSchedulerOf(Object pool, Thread thread) {
        return Assumption.SCHEDULER_PENDING.isClassOf(thread)
                && thread.equals(JdkMembers.find(pool, Assumption.SCHEDULER));
    }

    /** Drops the values of an idle thread's thread-locals, each of which would keep its script's classes alive. */
    public static void forgetLocals(Thread thread) {
        jdk.internal.misc.Unsafe unsafe = jdk.internal.misc.Unsafe.getUnsafe();
        for (Assumption locals : List.of(Assumption.THREAD_LOCALS, Assumption.INHERITED_LOCALS)) {
            unsafe.putReferenceVolatile(thread, unsafe.objectFieldOffset(Thread.class, locals.member()), null);
        }
    }

    /** Makes a call for which the JDK may start lasting threads, which are then no job's. No job may be running. */
    static <T> T adopting(Callable<T> call) throws Exception {
        List<Thread> before = all();
        try {
            return call.call();
        } finally {
            all().stream().filter(thread -> !before.contains(thread)).forEach(ORIGINAL::add);
        }
    }

    static List<Thread> all() {
        for (int room = SYSTEM_GROUP.activeCount() + 16; ; room *= 2) {
            Thread[] threads = new Thread[room];
            int count = SYSTEM_GROUP.enumerate(threads);
            if (count < room) {
                return new ArrayList<>(Arrays.asList(threads).subList(0, count));
            }
        }
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
