package dev.salvo.internal.maven.fork;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Jupiter's root store open from class to class. Under Maven all classes share one run of the engine, and so one
 * store. Here each class has a run of its own, so the values move on from each store to the next, and the last is closed.
 */
public final class RootStore {
    private static final String ROOT_CONTEXT = "org.junit.jupiter.engine.descriptor.AbstractExtensionContext";

    static volatile boolean patched;

    /** The thread on which the class is about to start, or null once the engine has. */
    private static @Nullable Thread expected;

    /** The engine's context in the class's own run, as opposed to a run that a test starts by itself. */
    private static @Nullable Object current;

    private static @Nullable Object kept;

    /** From JUnit 5.13 on, the launcher closes a store of its own after each run. This holds its values meanwhile. */
    private static @Nullable Object keptForRequest;

    private RootStore() {}

    /** Why the store cannot be kept, or null if it can or there is no Jupiter. */
    static @Nullable String obstacle(ClassLoader tests) {
        try {
            Class<?> store = field(Class.forName(ROOT_CONTEXT, false, tests), "valuesStore")
                    .getType();
            field(store, "storedValues");
            field(store, "insertOrderSequence");
            field(store, "parentStore");
            return patched ? null : "Salvo does not know this version of Jupiter's engine";
        } catch (ClassNotFoundException noJupiter) {
            return null;
        } catch (NoSuchFieldException | RuntimeException | LinkageError e) {
            return "Salvo cannot reach Jupiter's root store";
        }
    }

    static synchronized void expectClass() {
        expected = Thread.currentThread();
    }

    /** The patched engine calls this as its run starts. */
    public static synchronized void opened(Object context) throws ReflectiveOperationException {
        if (expected == null || isNested()) {
            return;
        }
        expected = null;
        current = context;
        if (kept != null) {
            move(storeOf(kept), storeOf(context));
        }
        if (keptForRequest != null) {
            move(keptForRequest, requireNonNull(parentOf(storeOf(context))));
        }
        kept = null;
        keptForRequest = null;
    }

    /** The patched engine calls this as its run ends, and closes nothing if it returns true. */
    public static synchronized boolean keep(Object context) throws ReflectiveOperationException {
        if (!context.equals(current)) {
            return false;
        }
        current = null;
        kept = context;
        Object request = parentOf(storeOf(context));
        if (request != null) {
            keptForRequest = request.getClass().getMethod("newChild").invoke(request);
            move(request, keptForRequest);
        }
        return true;
    }

    static void close() throws Throwable {
        Object context;
        Object request;
        synchronized (RootStore.class) {
            context = kept;
            request = keptForRequest;
            expected = null;
            kept = null;
            keptForRequest = null;
        }
        try {
            if (context != null) {
                context.getClass().getMethod("close").invoke(context);
            }
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        } finally {
            if (request != null) {
                ((AutoCloseable) request).close();
            }
        }
    }

    /** Whether a suite, or a test of another engine, is what started Jupiter. */
    private static boolean isNested() {
        int engines = 0;
        for (StackTraceElement frame : requireNonNull(expected).getStackTrace()) {
            if (frame.getMethodName().equals("execute") && frame.getClassName().endsWith("TestEngine")) {
                engines++;
            }
        }
        return engines > 1;
    }

    private static Object storeOf(Object context) throws ReflectiveOperationException {
        Object root = context.getClass().getMethod("getExtensionContext").invoke(context);
        return field(root.getClass(), "valuesStore").get(root);
    }

    private static @Nullable Object parentOf(Object store) throws ReflectiveOperationException {
        return field(store.getClass(), "parentStore").get(store);
    }

    /** The counter moves too, since values are closed in the reverse of the order in which they were stored. */
    @SuppressWarnings("unchecked")
    private static void move(Object from, Object to) throws ReflectiveOperationException {
        Field values = field(from.getClass(), "storedValues");
        ((Map<Object, Object>) values.get(to)).putAll((Map<?, ?>) values.get(from));
        ((Map<?, ?>) values.get(from)).clear();
        Field counter = field(from.getClass(), "insertOrderSequence");
        ((AtomicInteger) counter.get(to)).addAndGet(((AtomicInteger) counter.get(from)).get());
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(name);
    }
}
