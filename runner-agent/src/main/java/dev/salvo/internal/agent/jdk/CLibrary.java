package dev.salvo.internal.agent.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import jdk.internal.misc.Unsafe;

/**
 * Calls functions of the C library through the JDK's foreign function API, so that Salvo ships no native code. It uses
 * reflection, because that API differs between Java 17 and 21, and is not open to the class path in either.
 */
public final class CLibrary {
    /** The module that this class loads on Java 17. A script must not find it, unless its JVM was started with it. */
    public static final String INCUBATOR = "jdk.incubator.foreign";

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final Map<String, MethodHandle> FUNCTIONS = new HashMap<>();

    private CLibrary() {}

    /**
     * Calls a function with two C strings and the number 1, and returns whether its result is 0. A function with fewer
     * parameters ignores the rest, which lets all of them share the code that is generated for the call.
     *
     * @param first bytes, a character for each
     */
    static synchronized boolean succeeds(String function, String first, String second) {
        byte[] texts = (first + "\0" + second + "\0").getBytes(ISO_8859_1);
        long address = UNSAFE.allocateMemory(texts.length);
        try {
            for (int at = 0; at < texts.length; at++) {
                UNSAFE.putByte(address + at, texts[at]);
            }
            MethodHandle handle = FUNCTIONS.get(function);
            if (handle == null) {
                handle = Threads.adopting(() -> JdkWarnings.withNativeAccess(() -> link(function)));
                FUNCTIONS.put(function, handle);
            }
            return (int) handle.invokeExact(address, address + first.length() + 1, 1) == 0;
        } catch (Throwable e) {
            throw new LinkageError("this JDK cannot call " + function + " (" + e + ")", e);
        } finally {
            UNSAFE.freeMemory(address);
        }
    }

    private static MethodHandle link(String function) throws ReflectiveOperationException {
        JdkCheck.require(UNSAFE.addressSize() == Long.BYTES, "has pointers of another size");
        return Assumption.LOAD_MODULE.applies() ? linkOn17(function) : linkSince21(function);
    }

    private static MethodHandle linkOn17(String function) throws ReflectiveOperationException {
        String api = INCUBATOR;
        JdkMembers.callStatic(Assumption.LOAD_MODULE, api);
        Class<?> linker = JdkAccess.type(api + ".CLinker");
        Object lookup = linker.getMethod("systemLookup").invoke(null);
        Object symbol = JdkAccess.type(api + ".SymbolLookup")
                .getMethod("lookup", String.class)
                .invoke(lookup, function);
        Object descriptor = descriptor(
                api,
                linker.getField("C_INT").get(null),
                linker.getField("C_LONG").get(null));
        return (MethodHandle) linker.getMethod(
                        "downcallHandle",
                        JdkAccess.type(api + ".Addressable"),
                        MethodType.class,
                        JdkAccess.type(api + ".FunctionDescriptor"))
                .invoke(
                        linker.getMethod("getInstance").invoke(null),
                        ((Optional<?>) symbol).orElseThrow(),
                        MethodType.methodType(int.class, long.class, long.class, int.class),
                        descriptor);
    }

    private static MethodHandle linkSince21(String function) throws ReflectiveOperationException {
        String api = "java.lang.foreign";
        Class<?> linker = JdkAccess.type(api + ".Linker");
        Class<?> layouts = JdkAccess.type(api + ".ValueLayout");
        Object instance = linker.getMethod("nativeLinker").invoke(null);
        Object symbol = JdkAccess.type(api + ".SymbolLookup")
                .getMethod("find", String.class)
                .invoke(linker.getMethod("defaultLookup").invoke(instance), function);
        Object descriptor = descriptor(
                api,
                layouts.getField("JAVA_INT").get(null),
                layouts.getField("JAVA_LONG").get(null));
        Object noOptions = Array.newInstance(JdkAccess.type(api + ".Linker$Option"), 0);
        return (MethodHandle) linker.getMethod(
                        "downcallHandle",
                        JdkAccess.type(api + ".MemorySegment"),
                        JdkAccess.type(api + ".FunctionDescriptor"),
                        noOptions.getClass())
                .invoke(instance, ((Optional<?>) symbol).orElseThrow(), descriptor, noOptions);
    }

    /** Describes {@code int f(long, long, int)}. */
    private static Object descriptor(String api, Object intLayout, Object longLayout)
            throws ReflectiveOperationException {
        Class<?> layout = JdkAccess.type(api + ".MemoryLayout");
        Object[] parameters = (Object[]) Array.newInstance(layout, 3);
        parameters[0] = longLayout;
        parameters[1] = longLayout;
        parameters[2] = intLayout;
        return requireNonNull(JdkAccess.type(api + ".FunctionDescriptor")
                .getMethod("of", layout, parameters.getClass())
                .invoke(null, intLayout, parameters));
    }
}
