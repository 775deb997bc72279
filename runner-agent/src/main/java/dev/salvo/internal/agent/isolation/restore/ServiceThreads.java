package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import dev.salvo.internal.agent.jdk.Threads;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The threads that the JDK starts on a script's behalf. Those that hold something of the script's are ended, and the JDK
 * starts them again when it needs them. The others may stay while they are idle.
 */
final class ServiceThreads {
    /** These wait for the sockets of virtual threads. */
    private static final Set<String> POLLERS = Set.of("MasterPoller", "Master-Poller", "Read-Poller", "Write-Poller");

    private static final Pattern HTTP_WORKER = Pattern.compile("HttpClient-\\d+-Worker-\\d+");

    private ServiceThreads() {}

    /** Asks the thread to end, if it is the JDK's and no code of the script's would run because of that. True if it did. */
    static boolean stop(Thread thread) {
        boolean innocuous = Assumption.INNOCUOUS_THREAD.isClassOf(thread);
        Object client = httpClientOf(thread);
        if (client != null && count(client, Assumption.CLIENT_OPERATIONS) == 0) {
            // On its way out it closes the client's connections and ends its workers.
            thread.interrupt();
        } else if (innocuous && thread.getName().equals("Keep-Alive-Timer")) {
            closeIdleConnections();
            thread.interrupt();
        } else if (innocuous && thread.getName().equals("Keep-Alive-SocketCleaner")) {
            // It reads the rest of responses that were closed early, and ends if it is woken with none to read.
            thread.interrupt();
        } else if (thread.getName().equals("CompletableFutureDelayScheduler")
                && LoadedClasses.isInitialized(Assumption.DELAYER)) {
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
        if (LoadedClasses.isInitialized(Assumption.DELAYER)) {
            delayer().setCorePoolSize(1);
        }
    }

    /** Whether the thread is the JDK's, and has nothing of a script's to do. */
    static boolean mayStay(Thread thread) {
        String name = thread.getName();
        if (Assumption.SCHEDULER_PENDING.isClassOf(thread)) {
            return isIdleScheduler(thread);
        }
        if (Assumption.CARRIER_THREAD.isClassOf(thread)) {
            // LeftoverThreads looks for the virtual threads that these would serve.
            return true;
        }
        if (Assumption.CARRIER_POOL.isClassOf(thread)) {
            return name.startsWith("SubPoller-");
        }
        boolean reaper = name.startsWith("process reaper");
        if (Assumption.INNOCUOUS_THREAD.isClassOf(thread)) {
            return reaper
                    || POLLERS.contains(name)
                    || name.equals("VirtualThread-unblocker")
                    || name.equals("VirtualThread-unparker")
                    || (Assumption.BUFFER_CLEANER.applies()
                            && thread.equals(
                                    StaticField.of(Assumption.BUFFER_CLEANER).get()));
        }
        return Threads.systemGroup().equals(thread.getThreadGroup()) && (reaper || name.equals("Java2D Disposer"));
    }

    /** Whether the thread is the selector of an HTTP client with a request in flight. */
    static boolean awaitsResponse(Thread thread) {
        Object client = httpClientOf(thread);
        return client != null && count(client, Assumption.CLIENT_REQUESTS) > 0;
    }

    /** An HTTP client's worker ends with its selector, and a scheduler wakes when it is handed a cancelled task. */
    static boolean isAboutToWake(Thread thread) {
        return HTTP_WORKER.matcher(thread.getName()).matches()
                || (Assumption.SCHEDULER_PENDING.isClassOf(thread)
                        && JdkMembers.find(thread, Assumption.SCHEDULER_PENDING) != null);
    }

    /** The client whose selector this is. From Java 26 on, a selector is the task of a virtual thread. */
    private static @Nullable Object httpClientOf(Thread thread) {
        Object task = thread;
        if (Assumption.CONTINUATION.applies() && Assumption.CONTINUATION.isClassOf(thread)) {
            Object continuation = JdkMembers.get(thread, Assumption.CONTINUATION);
            task = JdkMembers.get(
                    JdkMembers.get(continuation, Assumption.CONTINUATION_TARGET), Assumption.VIRTUAL_TASK);
        }
        return Assumption.SELECTOR_OWNER.isClassOf(task) ? JdkMembers.get(task, Assumption.SELECTOR_OWNER) : null;
    }

    private static long count(Object client, Assumption counter) {
        return ((AtomicLong) JdkMembers.get(client, counter)).get();
    }

    private static boolean isIdleScheduler(Thread scheduler) {
        boolean ofJdk = Threads.isCommonPoolScheduler(scheduler)
                || (LoadedClasses.isInitialized(Assumption.CARRIER_POOL)
                        && Threads.isSchedulerOf(StaticField.value(Assumption.CARRIER_POOL), scheduler));
        return ofJdk
                && JdkMembers.find(scheduler, Assumption.SCHEDULER_PENDING) == null
                && Objects.equals(JdkMembers.call(scheduler, Assumption.SCHEDULER_IS_IDLE), true);
    }

    private static ScheduledThreadPoolExecutor delayer() {
        return (ScheduledThreadPoolExecutor) StaticField.value(Assumption.DELAYER);
    }

    /** Those that {@code HttpURLConnection} keeps for the next request. */
    private static void closeIdleConnections() {
        Map<?, ?> cache = (Map<?, ?>) StaticField.value(Assumption.KEEP_ALIVE);
        Lock lock = (Lock) JdkMembers.get(cache, Assumption.KEEP_ALIVE_LOCK);
        lock.lock();
        try {
            for (Object toOneServer : cache.values()) {
                for (Object entry : (Collection<?>) toOneServer) {
                    JdkMembers.call(JdkMembers.get(entry, Assumption.IDLE_CONNECTION), Assumption.CLOSE_CONNECTION);
                }
            }
            cache.clear();
        } finally {
            lock.unlock();
        }
    }
}
