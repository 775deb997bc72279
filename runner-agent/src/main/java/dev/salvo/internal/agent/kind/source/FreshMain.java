package dev.salvo.internal.agent.kind.source;

import static java.nio.charset.StandardCharsets.UTF_8;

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
 * that compile replaced as {@link LauncherPatches} describes.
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

    /** The arguments are the file that {@link LauncherPatches#image} made, the source file, and the script's own. */
    @Hidden
    public static void main(String[] arguments) throws Throwable {
        String[] forLauncher = Arrays.copyOfRange(arguments, 1, arguments.length);
        prepare(new File(arguments[0]), forLauncher).invokeExact(forLauncher);
    }

    private static MethodHandle prepare(File image, String[] arguments)
            throws IOException, ReflectiveOperationException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(image)))) {
            String launcher = text(in);
            MethodHandles.Lookup lookup =
                    trustedLookup(Class.forName(text(in), false, ClassLoader.getSystemClassLoader()));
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
            return lookup.findStatic(
                    lookup.findClass(launcher), "main", MethodType.methodType(void.class, String[].class));
        } finally {
            image.delete();
        }
    }

    /** An option that opened the launcher's package would open it to the script too, and slow the JVM's start. */
    private static MethodHandles.Lookup trustedLookup(Class<?> type) throws ReflectiveOperationException {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        Constructor<?> unchecked =
                (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                MethodHandles.Lookup.class,
                                MethodHandles.Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class));
        return (MethodHandles.Lookup) unchecked.newInstance(type, null, -1);
    }

    private static byte[] bytes(DataInputStream in) throws IOException {
        return in.readNBytes(in.readInt());
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(bytes(in), UTF_8);
    }
}
