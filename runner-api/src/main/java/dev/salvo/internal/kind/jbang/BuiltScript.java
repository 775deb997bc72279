package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script that JBang has read, resolved and, if it is Java, compiled.
 *
 * @param script the file itself, which for an alias or a remote script is known only now
 * @param javaVersion the feature release of the JDK at {@code javaHome}
 * @param jvmOptions what JBang would give {@code java}, except for the class path
 * @param classPath the script's own jar, if it has one, and then its dependencies
 * @param ownJars those of the class path that are the user's code rather than libraries
 * @param mainClass null if there is no main method
 * @param arguments an alias's arguments, which come before the job's
 * @param sources for snippets, the files of {@code //SOURCES} in load order; they precede the script
 * @param warnings what the build printed; empty if it is cached
 */
public record BuiltScript(
        Form form,
        Path script,
        Path javaHome,
        int javaVersion,
        List<String> jvmOptions,
        List<Path> classPath,
        List<Path> ownJars,
        @Nullable String mainClass,
        List<String> arguments,
        List<Path> sources,
        String warnings,
        boolean cached) {
    /** The oldest Java that runs Salvo's own classes, as an agent or a builder. */
    public static final int OLDEST_WARM_JAVA = 17;

    /** What there is to run. */
    public enum Form {
        /** Compiled classes. */
        CLASSES,
        /** A JShell file, which is not compiled. */
        SNIPPETS,
        /** Not built yet, since only JBang's own command can build and start it. */
        NEEDS_JBANG
    }

    public byte[] encode() {
        return new Encoder()
                .putEnum(form)
                .putPath(script)
                .putPath(javaHome)
                .putInt(javaVersion)
                .putStrings(jvmOptions)
                .putPaths(classPath)
                .putPaths(ownJars)
                .putOptional(mainClass)
                .putStrings(arguments)
                .putPaths(sources)
                .putString(warnings)
                .toBytes();
    }

    static BuiltScript decode(byte[] bytes, boolean cached) {
        Decoder in = new Decoder(bytes);
        return new BuiltScript(
                in.getEnum(Form.values()),
                in.getPath(),
                in.getPath(),
                in.getInt(),
                in.getStrings(),
                in.getPaths(),
                in.getPaths(),
                in.getOptional(),
                in.getStrings(),
                in.getPaths(),
                cached ? "" : in.getString(),
                cached);
    }
}
