package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import dev.salvo.internal.agent.jdk.Threads;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;

/**
 * The threads that the JDK starts on a script's behalf. Those that hold something of the script's are ended, and the JDK
 * starts them again when it needs them. The others may stay while they are idle.
 */
final class ServiceThreads {
    private static final String DELAYER = "java.util.concurrent.CompletableFuture$Delayer";
    private static final String KEEP_ALIVE = "sun.net.www.http.HttpClient";
    private static final String INNOCUOUS = "jdk.internal.misc.InnocuousThread";

    private ServiceThreads() {}

    /** Asks the thread to end, if it is the JDK's and no code of the script's would run because of that. True if it did. */
    static boolean stop(Thread thread) {
        String type = thread.getClass().getName();
        if (type.equals("jdk.internal.net.http.HttpClientImpl$SelectorManager")
                && ((AtomicLong) JdkMembers.get(JdkMembers.get(thread, "owner"), "pendingOperationCount")).get() == 0) {
            // On its way out it closes the client's connections and ends its workers.
            thread.interrupt();
        } else if (type.equals(INNOCUOUS) && thread.getName().equals("Keep-Alive-Timer")) {
            closeIdleConnections();
            thread.interrupt();
        } else if (type.equals(INNOCUOUS) && thread.getName().equals("Keep-Alive-SocketCleaner")) {
            // It reads the rest of responses that were closed early, and ends if it is woken with none to read.
            thread.interrupt();
        } else if (thread.getName().equals("CompletableFutureDelayScheduler") && LoadedClasses.isInitialized(DELAYER)) {
            ScheduledThreadPoolExecutor delayer = delayer();
            delayer.getQueue().clear();
            delayer.setKeepAliveTime(1, TimeUnit.NANOSECONDS);
            delayer.setCorePoolSize(0);
        } else {
            return false;
        }
        return true;
    }

    /** Undoes what {@link #stop} changed, once the threads have ended. */
    static void stopped() {
        if (Runtime.version().feature() < 25 && LoadedClasses.isInitialized(DELAYER)) {
            delayer().setCorePoolSize(1);
        }
    }

    /** Whether the thread is the JDK's, and has nothing of a script's to do. */
    static boolean mayStay(Thread thread) {
        String name = thread.getName();
        return switch (thread.getClass().getName()) {
            case "java.util.concurrent.DelayScheduler" -> isIdleScheduler(thread);
            // LeftoverThreads looks for the virtual threads that these would serve.
            case "jdk.internal.misc.CarrierThread" -> true;
            case INNOCUOUS -> name.startsWith("process reaper") || name.equals("VirtualThread-unblocker");
            default ->
                Threads.systemGroup().equals(thread.getThreadGroup())
                        && (name.startsWith("process reaper") || name.equals("Java2D Disposer"));
        };
    }

    private static boolean isIdleScheduler(Thread scheduler) {

        boolean ofJdk = Threads.isCommonPoolScheduler(scheduler)
                || (LoadedClasses.isInitialized("java.lang.VirtualThread")
                        && Threads.isSchedulerOf(
                                StaticField.value("java.lang.VirtualThread", "DEFAULT_SCHEDULER"), scheduler));
        return ofJdk
                && JdkMembers.find(scheduler, "pending") == null
                && Objects.equals(JdkMembers.call(scheduler, "canShutDown"), true);
    }

    private static ScheduledThreadPoolExecutor delayer() {
        return (ScheduledThreadPoolExecutor) StaticField.value(DELAYER, "delayer");
    }

    /** Those that {@code HttpURLConnection} keeps for the next request. */
    private static void closeIdleConnections() {
        Map<?, ?> cache = (Map<?, ?>) StaticField.value(KEEP_ALIVE, "kac");
        Lock lock = (Lock) JdkMembers.get(cache, "cacheLock");
        lock.lock();
        try {
            for (Object toOneServer : cache.values()) {
                for (Object entry : (Collection<?>) toOneServer) {
                    JdkMembers.call(JdkMembers.get(entry, "hc"), "closeServer");
                }
            }
            cache.clear();
        } finally {
            lock.unlock();
        }
    }
}
