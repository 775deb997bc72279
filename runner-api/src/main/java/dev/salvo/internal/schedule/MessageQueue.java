package dev.salvo.internal.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The messages that a job has sent, until its handle is asked for them. It is thread-safe. */
final class MessageQueue {
    private final Deque<Object> messages = new ArrayDeque<>(0);
    private boolean ended;

    synchronized void add(Object message) {
        messages.add(message);
        notifyAll();
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Returns null once there will be no more. */
    synchronized @Nullable Object take(boolean mayWait) throws InterruptedException {
        while (messages.isEmpty() && !ended) {
            if (!mayWait) {
                throw new IllegalStateException("a listener cannot wait for a message of its own run");
            }
            wait();
        }
        return messages.poll();
    }
}
