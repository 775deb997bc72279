package dev.salvo.internal.job;

import dev.salvo.internal.os.Platform;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Class paths, read as the {@code java} launcher reads them. */
public final class ClassPaths {
    private ClassPaths() {}

    /** The class path that the job's JVM would be given, or null for the default. */
    public static @Nullable String forJob(JobSpec job, PoolContext context) {
        String given = context.settings().classPath();
        if (given == null) {
            String inherited = context.environment(job).getOrDefault("CLASSPATH", Platform.variable("CLASSPATH"));
            return inherited == null || inherited.isEmpty() ? null : inherited;
        }
        if (context.directory(job) == null) {
            return given;
        }
        StringJoiner absolute = new StringJoiner(File.pathSeparator);
        for (String entry : given.split(File.pathSeparator, -1)) {
            absolute.add(Path.of(entry).toAbsolutePath().toString());
        }
        return absolute.toString();
    }

    /** A loader that finds the resources of these entries and no others. */
    public static URLClassLoader resources(List<Path> entries) throws IOException {
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = entries.get(i).toUri().toURL();
        }
        return new URLClassLoader(urls, null);
    }

    /**
     * The absolute entries, with {@code folder/*} expanded to its jars.
     *
     * @param directory where relative entries start, or null for this process's folder
     */
    public static List<Path> entries(@Nullable String classPath, @Nullable Path directory) throws IOException {
        Path base = directory != null ? directory : Path.of("").toAbsolutePath();
        List<Path> entries = new ArrayList<>();
        for (String entry : (classPath == null ? "" : classPath).split(File.pathSeparator, -1)) {
            if (!entry.equals("*") && !entry.endsWith("/*")) {
                entries.add(base.resolve(entry));
                continue;
            }
            Path folder = base.resolve(entry.substring(0, entry.length() - 1));
            if (Files.isDirectory(folder)) {
                try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
                    jars.forEach(entries::add);
                }
            }
        }
        return entries;
    }
}
