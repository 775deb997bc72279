package dev.salvo.internal.agent.jdk;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Threads that called exit. They may never go on, not even to a {@code finally} block, so they stay parked. */
public final class ParkedThreads {
    private static final Set<Thread> PARKED = Collections.newSetFromMap(new IdentityHashMap<>());

    private ParkedThreads() {}

    public static void parkForever(Runnable announce) {
        synchronized (PARKED) {
            PARKED.add(Thread.currentThread());
        }
        announce.run();
        while (true) {
            LockSupport.park();
            Thread.interrupted();
        }
    }

    /** Whether the JDK called the code that is now exiting, as {@code Properties.forEach} does with its lock held. */
    public static boolean isInCallbackFromJdk() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .anyMatch(type -> type.getModule().isNamed()
                                && type != Runtime.class
                                && type != System.class
                                && type != Thread.class));
    }

    public static boolean contains(Thread thread) {
        synchronized (PARKED) {
            return PARKED.contains(thread);
        }
    }

    public static int count() {
        synchronized (PARKED) {
            return PARKED.size();
        }
    }
}
