package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Opens the JDK's internal packages to the agent, and finds and reads the JDK's classes. */
public final class JdkAccess {
    private static @Nullable Instrumentation instrumentation;
    private static boolean open;

    private JdkAccess() {}

    /** A command-line flag would open the packages to scripts as well, and cost the JVM its archived module graph. */
    public static void open(Instrumentation given) {
        keep(given);
        open(Object.class.getModule(), "java.lang", "java.io", "jdk.internal.misc");
        open = true;
    }

    /** For a JVM that is to use the JDK's public API alone. */
    public static void keep(Instrumentation given) {
        instrumentation = given;
    }

    /** Opens the package of the row's class. */
    public static void open(Assumption row) {
        Class<?> type = type(row);
        open(type.getModule(), type.getPackageName());
    }

    static void open(Module module, String... packages) {
        Map<String, Set<Module>> opens = new HashMap<>();
        for (String name : packages) {
            opens.put(name, Set.of(JdkAccess.class.getModule()));
        }
        instrumentation().redefineModule(module, Set.of(), Map.of(), opens, Set.of(), Map.of());
    }

    public static Instrumentation instrumentation() {
        return requireNonNull(instrumentation, "not started as an agent");
    }

    /** The row's class, not initialized by this call, or a {@link LinkageError} that names it. */
    public static Class<?> type(Assumption row) {
        return type(row.className());
    }

    static Class<?> type(String className) {
        try {
            return Class.forName(className, false, JdkAccess.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            throw new LinkageError("this JDK has no " + className, absent);
        }
    }

    /** Whether this JVM is an agent, and so may use the rest of this package. */
    public static boolean isOpen() {
        return open;
    }

    /** Whether anything has used the class yet. */
    public static boolean isInitialized(Class<?> type) {
        return !jdk.internal.misc.Unsafe.getUnsafe().shouldBeInitialized(type);
    }

    /** An instance of a class that has no constructor. */
    public static Object allocate(Class<?> type) throws InstantiationException {
        return jdk.internal.misc.Unsafe.getUnsafe().allocateInstance(type);
    }

    /** The class file of a JDK class, marked with a version that ASM reads however new the JDK is. */
    public static ClassReader read(Assumption row) {
        return read(row.className());
    }

    static ClassReader read(String className) {
        try (InputStream in = moduleOf(className).getResourceAsStream(className.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new LinkageError("this JDK has no " + className);
            }
            byte[] bytes = in.readAllBytes();
            bytes[7] = (byte) Opcodes.V17;
            return new ClassReader(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Module moduleOf(String className) {
        String packageName = className.substring(0, className.lastIndexOf('.'));
        for (Module module : ModuleLayer.boot().modules()) {
            if (module.getPackages().contains(packageName)) {
                return module;
            }
        }
        throw new LinkageError("this JDK has no " + className);
    }
}
