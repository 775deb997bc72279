package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Asks an agent to run a main class.
 *
 * @param ownJars those of the class path that are the user's code, and are scanned
 * @param stderr what to print first, such as a compiler's warnings
 * @param cached whether the classes were built before this job
 */
public record ClassesRequest(
        List<Path> classPath,
        List<Path> ownJars,
        String mainClass,
        List<String> arguments,
        String stderr,
        boolean cached) {
    public static final String KIND = "dev.salvo.internal.agent.kind.classes.ClassesKind";

    public byte[] encode() {
        return new Encoder()
                .putPaths(classPath)
                .putPaths(ownJars)
                .putString(mainClass)
                .putStrings(arguments)
                .putString(stderr)
                .putBoolean(cached)
                .toBytes();
    }

    public static ClassesRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new ClassesRequest(
                in.getPaths(), in.getPaths(), in.getString(), in.getStrings(), in.getString(), in.getBoolean());
    }

    /** The class path as {@code java} takes it. */
    public String joinedClassPath() {
        return join(classPath);
    }

    /** The class path without the user's own jars. */
    public List<Path> libraries() {
        List<Path> libraries = new ArrayList<>(classPath);
        libraries.removeAll(ownJars);
        return libraries;
    }

    public static String join(List<Path> classPath) {
        StringJoiner joined = new StringJoiner(File.pathSeparator);
        for (Path entry : classPath) {
            joined.add(entry.toString());
        }
        return joined.toString();
    }
}
