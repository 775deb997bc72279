package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/**
 * The JDK's shutdown sequence. A script registers its hooks with the real JVM, so a real signal runs them. When the
 * script ends by itself, the agent runs the same sequence and then puts it back for the next one.
 */
public final class Shutdown {
    private static final StaticField RUNNING_HOOK = StaticField.of(Assumption.RUNNING_HOOK);
    private static final StaticField HOOKS = StaticField.of(Assumption.HOOKS);
    private static final StaticField FILES = StaticField.of(Assumption.DELETIONS);

    /** Counted down except while the agent is running a script's hooks. */
    private static volatile CountDownLatch hooksDone = new CountDownLatch(0);

    private static volatile Runnable last = () -> {};

    private Shutdown() {}

    /** Has the real shutdown run this after all application hooks. */
    public static void runLast(Runnable action) {
        last = action;
        StaticField slots = StaticField.of(Assumption.SYSTEM_HOOKS);
        slots.bringIntoUse();
        Runnable[] systemHooks = (Runnable[]) requireNonNull(slots.get());
        systemHooks[systemHooks.length - 1] = () -> {
            try {
                hooksDone.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            action.run();
        };
    }

    /** For a halt, which skips the rest of the sequence. */
    public static void runLastNow() {
        last.run();
    }

    /** Whether the JVM is really shutting down. */
    public static boolean hasBegun() {
        return !Integer.valueOf(-1).equals(RUNNING_HOOK.get());
    }

    /** Never returns during a real shutdown: the signal that began it is then the job's result. */
    public static void yieldToRealOne() {
        while (hasBegun()) {
            Thread.interrupted();
            LockSupport.park();
        }
    }

    public static boolean hasHooks() {
        return (HOOKS.get() instanceof Map<?, ?> hooks && !hooks.isEmpty())
                || (FILES.get() instanceof Set<?> files && !files.isEmpty());
    }

    /** Runs the application's hooks, then its delete-on-exit list, and leaves both empty. */
    public static void runHooks() {
        hooksDone = new CountDownLatch(1);
        try {
            if (HOOKS.isInUse()) {
                call(Assumption.RUN_HOOKS);
                HOOKS.set(new IdentityHashMap<Thread, Thread>());
            }
            if (FILES.isInUse()) {
                call(Assumption.RUN_DELETIONS);
                FILES.set(new LinkedHashSet<String>());
            }
        } finally {
            hooksDone.countDown();
        }
    }

    /** The hooks that are registered and have not begun to run. */
    public static Set<?> pendingHooks() {
        return HOOKS.get() instanceof Map<?, ?> hooks ? hooks.keySet() : new HashSet<>();
    }

    /** Drops what a halt has kept from running. False if it came while hooks ran, and those may be running still. */
    public static boolean discardHooks() {
        if (hooksDone.getCount() > 0) {
            return false;
        }
        if (hasHooks()) {
            pendingHooks().clear();
            if (FILES.get() instanceof Set<?> files) {
                files.clear();
            }
        }
        return true;
    }

    /** Ends the JVM in good order, past the trap. */
    public static void exit(int code) {
        call(Assumption.REAL_EXIT, code);
    }

    /** Ends the JVM at once, past the trap. */
    public static void halt(int code) {
        call(Assumption.REAL_HALT, code);
    }

    private static void call(Assumption row, Object... code) {
        try {
            Class<?>[] parameters = code.length == 0 ? new Class<?>[0] : new Class<?>[] {int.class};
            Method method = JdkAccess.type(row).getDeclaredMethod(row.member(), parameters);
            method.setAccessible(true);
            method.invoke(null, code);
        } catch (InvocationTargetException hookFailed) {
            // The JDK also ignores what its sequence throws, such as a hook that was already started.
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK has no " + row.className() + "." + row.member(), e);
        }
    }
}
