package dev.salvo.internal.os;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The JDK with which Salvo was called, and which runs the jobs that ask for no other. In a daemon, it need not be the one
 * that runs the coordinator.
 *
 * @param stamp tells it from any other, also from one that is later installed in its place. It is empty for the JDK of
 *     this process, which is in every cache key anyway
 * @param classData the installation's folder of archives for this JDK, or null if it has none
 */
public record Jdk(
        Path home,
        Runtime.Version version,
        boolean hasCompiler,
        String stamp,
        @Nullable Path classData) {
    private static final Jdk OWN = new Jdk(
            Path.of(System.getProperty("java.home")),
            Runtime.version(),
            ModuleLayer.boot().findModule("jdk.compiler").isPresent(),
            "",
            System.getProperty("salvo.classData") == null ? null : Path.of(System.getProperty("salvo.classData")));

    public static Jdk ofThisProcess() {
        return OWN;
    }

    /**
     * The JDK that a {@code java} belongs to, with no class data.
     *
     * @throws IOException if it is no part of one, like the programs by which version managers pick a JDK at each call
     */
    public static Jdk of(Path java) throws IOException {
        Path home = java.toRealPath().resolve("../..").normalize();
        BasicFileAttributes modules = Files.readAttributes(home.resolve("lib/modules"), BasicFileAttributes.class);
        Properties release = new Properties();
        try (InputStream in = Files.newInputStream(home.resolve("release"))) {
            release.load(in);
        }
        release.replaceAll((name, value) -> value.toString().replace("\"", ""));
        try {
            return new Jdk(
                    home,
                    Runtime.Version.parse(
                            release.getProperty("JAVA_RUNTIME_VERSION", release.getProperty("JAVA_VERSION", ""))),
                    List.of(release.getProperty("MODULES", "").split(" ", -1)).contains("jdk.compiler"),
                    home + " " + modules.fileKey() + " " + modules.size() + " "
                            + modules.lastModifiedTime().toMillis(),
                    null);
        } catch (IllegalArgumentException e) {
            throw new IOException(home + "/release names no version", e);
        }
    }

    public Jdk withClassData(@Nullable Path folder) {
        return new Jdk(home, version, hasCompiler, stamp, folder);
    }

    /** The number of its release, such as 17. */
    public int feature() {
        return version.feature();
    }

    public Path java() {
        return home.resolve("bin/java");
    }
}
