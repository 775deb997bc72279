package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks an agent to run a Java source file.
 *
 * @param shownAs the file as {@code java} would have been given it
 * @param classPath the class path as {@code java} would report it, or null for the default
 * @param classPathEntries the same, as absolute paths
 * @param release the Java release that a shebang line asks for, or null
 * @param ownJvm why the file is only to be prepared for a fresh JVM, or null if it may run in the agent
 */
public record SourceRequest(
        Path file,
        String shownAs,
        List<String> arguments,
        @Nullable String classPath,
        List<Path> classPathEntries,
        @Nullable String release,
        @Nullable String ownJvm) {
    public static final String KIND = "dev.salvo.internal.agent.kind.source.SourceKind";

    public String fileName() {
        return shownAs.substring(shownAs.lastIndexOf('/') + 1);
    }

    /** Whether {@code java} would need {@code --source} for it, which leaves no default class path. */
    public boolean hasEmptyClassPath() {
        return classPath == null && !shownAs.endsWith(".java");
    }

    public byte[] encode() {
        return new Encoder()
                .putPath(file)
                .putString(shownAs)
                .putStrings(arguments)
                .putOptional(classPath)
                .putPaths(classPathEntries)
                .putOptional(release)
                .putOptional(ownJvm)
                .toBytes();
    }

    public static SourceRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new SourceRequest(
                in.getPath(),
                in.getString(),
                in.getStrings(),
                in.getOptional(),
                in.getPaths(),
                in.getOptional(),
                in.getOptional());
    }
}
