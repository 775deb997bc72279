package dev.salvo.internal.agent.jdk;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Lets a job's class path be what {@code ClassLoader.getSystemClassLoader()} returns, as libraries expect. */
public final class SystemLoader {
    private static final ClassLoader ORIGINAL = ClassLoader.getSystemClassLoader();
    private static final VarHandle FIELD = field();

    private SystemLoader() {}

    public static void replace(ClassLoader loader) {
        if (!loader.equals(ClassLoader.getSystemClassLoader())) {
            FIELD.setVolatile(loader);
            // The idle threads of the common pool took their context loader from an earlier job.
            for (Thread thread : Threads.all()) {
                if (Threads.isCommonPoolWorker(thread) || Threads.isCommonPoolScheduler(thread)) {
                    jdk.internal.misc.Unsafe unsafe = jdk.internal.misc.Unsafe.getUnsafe();
                    unsafe.putReferenceVolatile(
                            thread, unsafe.objectFieldOffset(Thread.class, Assumption.CONTEXT_LOADER.member()), loader);
                }
            }
        }
    }

    public static void restore() {
        replace(ORIGINAL);
    }

    /** Core reflection hides the fields of {@code ClassLoader}. */
    private static VarHandle field() {
        Assumption row = Assumption.SYSTEM_LOADER.applies() ? Assumption.SYSTEM_LOADER : Assumption.OLD_SYSTEM_LOADER;
        Class<?> owner = JdkAccess.type(row);
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findStaticVarHandle(owner, row.member(), ClassLoader.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK has changed " + row.className() + "." + row.member(), e);
        }
    }
}
