package dev.salvo.internal.agent.kind.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.protocol.request.PreparedSource;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jdk.internal.vm.annotation.Hidden;

/**
 * The main class of a fresh JVM whose script is compiled already. It runs the JDK's own source launcher, with the steps
 * that compile replaced as {@link LauncherPatches} describes. A script that JBang has built has its main class
 * called instead, as {@code ClassesImage} describes.
 *
 * <p>This class is alone on the boot class path, so it can use no other class of Salvo's, nor have a nested one. The JVM
 * honours {@code @Hidden} there, which keeps it out of stack traces.
 */
public final class FreshMain {
    // The patched launcher takes the script from these properties, and removes them.
    static final String CLASSES = "salvo.classes";
    static final String PACKAGE = "salvo.package";
    static final String TYPES = "salvo.types";

    private FreshMain() {}

    /**
     * The arguments are the file that an agent has made, the source file if there is one, and the script's own. A JVM that
     * is started ahead gets them {@linkplain PreparedSource#WAIT later}.
     */
    @Hidden
    public static void main(String[] given) throws Throwable {
        Constructor<?> lookups = trustedLookups();
        String[] arguments = given[0].equals(PreparedSource.WAIT) ? awaitArguments(given[1]) : given;
        String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        prepare(new File(arguments[0]), rest, lookups).invokeExact(rest);
    }

    private static String[] awaitArguments(String pipe) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(pipe)))) {
            String[] arguments = new String[in.readInt()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = text(in);
            }
            return arguments;
        }
    }

    private static MethodHandle prepare(File image, String[] arguments, Constructor<?> lookups)
            throws IOException, ReflectiveOperationException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(image)))) {
            String launcher = text(in);
            return launcher.isEmpty()
                    ? prepareClasses(in, arguments, lookups)
                    : prepareSource(launcher, in, arguments, lookups);
        } finally {
            image.delete();
        }
    }

    private static MethodHandle prepareSource(
            String launcher, DataInputStream in, String[] arguments, Constructor<?> lookups)
            throws IOException, ReflectiveOperationException {
        MethodHandles.Lookup lookup = lookupIn(text(in), lookups);
        for (int left = in.readInt(); left > 0; left--) {
            lookup.defineClass(bytes(in));
        }
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.put(text(in), bytes(in));
        }
        System.getProperties().put(CLASSES, classes);
        String packageName = text(in);
        System.getProperties().put(PACKAGE, Optional.ofNullable(packageName.isEmpty() ? null : packageName));
        System.getProperties().put(TYPES, List.of(text(in).split(" ", -1)));
        System.setProperty("sun.java.command", "jdk.compiler/" + launcher + " " + String.join(" ", arguments));
        System.setProperty("jdk.module.main.class", launcher);
        System.getProperties().replace("java.class.path", "/dev/null", "");
        System.err.print(text(in));
        return findMain(lookup, lookup.findClass(launcher));
    }

    /** The classes that it defines are hidden, so they too stay out of stack traces. */
    private static MethodHandle prepareClasses(DataInputStream in, String[] arguments, Constructor<?> lookups)
            throws IOException, ReflectiveOperationException {
        System.setProperty("java.class.path", text(in));
        lookupIn(text(in), lookups).defineHiddenClass(bytes(in), true);
        String mainClass = text(in);
        System.setProperty(
                "sun.java.command", arguments.length == 0 ? mainClass : mainClass + " " + String.join(" ", arguments));
        MethodHandles.Lookup lookup = lookupIn(mainClass, lookups);
        return findMain(lookup, lookup.defineHiddenClass(bytes(in), true).lookupClass());
    }

    private static MethodHandle findMain(MethodHandles.Lookup lookup, Class<?> type)
            throws ReflectiveOperationException {
        return lookup.findStatic(type, "main", MethodType.methodType(void.class, String[].class));
    }

    private static MethodHandles.Lookup lookupIn(String className, Constructor<?> lookups)
            throws ReflectiveOperationException {
        return (MethodHandles.Lookup)
                lookups.newInstance(Class.forName(className, false, ClassLoader.getSystemClassLoader()), null, -1);
    }

    /** An option that opened the launcher's package would open it to the script too, and slow the JVM's start. */
    private static Constructor<?> trustedLookups() throws ReflectiveOperationException {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        MethodHandles.Lookup.class,
                        MethodHandles.Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class));
    }

    private static byte[] bytes(DataInputStream in) throws IOException {
        return in.readNBytes(in.readInt());
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(bytes(in), UTF_8);
    }
}
