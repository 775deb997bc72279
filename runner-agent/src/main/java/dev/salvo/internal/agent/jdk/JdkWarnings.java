package dev.salvo.internal.agent.jdk;

import java.io.PrintStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import jdk.internal.misc.Unsafe;

/**
 * The warnings about native access and about changing a final field. The JDK gives each once for the whole class path,
 * and on the error stream that the JVM started with.
 */
public final class JdkWarnings {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private final Object classPathModule = classPathModule();

    /** The flags in that module which say that a warning was given. An option may have set one from the start. */
    private final List<Long> offsets = new ArrayList<>();

    public JdkWarnings() {
        for (Assumption flag : List.of(Assumption.NATIVE_ACCESS_WARNED, Assumption.FINAL_FIELD_WARNED)) {
            if (flag.applies()) {
                long offset = UNSAFE.objectFieldOffset(Module.class, flag.member());
                if (!UNSAFE.getBooleanVolatile(classPathModule, offset)) {
                    offsets.add(offset);
                }
            }
        }
    }

    /** Has them given again, on this stream. */
    public void startAnew(PrintStream err) {
        for (long offset : offsets) {
            UNSAFE.putBooleanVolatile(classPathModule, offset, false);
        }
        if (Assumption.FIRST_ERROR_STREAM.applies()) {
            StaticField.of(Assumption.FIRST_ERROR_STREAM).set(err);
        }
    }

    /** Makes a call that would otherwise be refused, or use up the warning. No job may be running. */
    static <T> T withNativeAccess(Callable<T> call) throws Exception {
        Object module = classPathModule();
        long offset = UNSAFE.objectFieldOffset(Module.class, Assumption.NATIVE_ACCESS_WARNED.member());
        boolean before = UNSAFE.getBooleanVolatile(module, offset);
        UNSAFE.putBooleanVolatile(module, offset, true);
        try {
            return call.call();
        } finally {
            UNSAFE.putBooleanVolatile(module, offset, before);
        }
    }

    /** Core reflection hides the fields of {@code Module}. */
    private static Object classPathModule() {
        try {
            return MethodHandles.privateLookupIn(Module.class, MethodHandles.lookup())
                    .findStaticVarHandle(Module.class, Assumption.CLASS_PATH_MODULE.member(), Module.class)
                    .get();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK has changed java.lang.Module", e);
        }
    }
}
