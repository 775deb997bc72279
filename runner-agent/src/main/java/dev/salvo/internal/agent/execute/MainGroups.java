package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.jdk.Threads;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * The thread groups named {@code main}, one for each running script. Before Java 19 a group is never collected, so there
 * one that a script has left as it found it serves the next.
 */
final class MainGroups {
    private static final boolean ARE_COLLECTED = Runtime.version().feature() >= 19;
    private static final Deque<ThreadGroup> UNUSED = new ConcurrentLinkedDeque<>();

    private MainGroups() {}

    static Thread newThread(Runnable body) {
        ThreadGroup group = UNUSED.poll();
        try {
            return new Thread(
                    group != null ? group : new ThreadGroup(Threads.systemGroup(), "main"), body, "main", 0, false);
        } catch (IllegalThreadStateException destroyedByScript) {
            return newThread(body);
        }
    }

    static void release(ThreadGroup group) {
        if (!ARE_COLLECTED
                && group.activeCount() == 0
                && group.activeGroupCount() == 0
                && group.getMaxPriority() == Thread.MAX_PRIORITY) {
            UNUSED.push(group);
        }
    }
}
