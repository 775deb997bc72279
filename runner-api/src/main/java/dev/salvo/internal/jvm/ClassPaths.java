package dev.salvo.internal.jvm;

import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Class paths, read as the {@code java} launcher reads them. */
public final class ClassPaths {
    private ClassPaths() {}

    /** The class path that the job's JVM would be given, or null for the default. */
    public static @Nullable String forJob(JobSpec job, PoolContext context) {
        String given = context.settings().classPath();
        if (given == null) {
            return context.environment(job).variable("CLASSPATH");
        }
        if (context.directory(job) == null) {
            return given;
        }
        StringJoiner absolute = new StringJoiner(File.pathSeparator);
        for (String entry : given.split(File.pathSeparator, -1)) {
            absolute.add(context.caller().resolve(entry).toString());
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
     * @param base where relative entries start
     */
    public static List<Path> entries(@Nullable String classPath, Path base) throws IOException {

        List<Path> entries = new ArrayList<>();
        for (String entry : expanded(classPath == null ? "" : classPath, base).split(File.pathSeparator, -1)) {
            if (!isWildcard(entry, base)) {
                entries.add(base.resolve(entry));
            }
        }
        return entries;
    }

    /** The class path as a JVM reports it: each {@code folder/*} that has jars is replaced by them, in the folder's own order. */
    public static String expanded(String classPath, Path base) {

        StringJoiner expanded = new StringJoiner(File.pathSeparator);
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            List<String> jars =
                    isWildcard(entry, base) ? jarsIn(entry.substring(0, entry.length() - 1), base) : List.of();
            expanded.add(jars.isEmpty() ? entry : String.join(File.pathSeparator, jars));
        }
        return expanded.toString();
    }

    private static boolean isWildcard(String entry, Path base) {
        return (entry.equals("*") || entry.endsWith("/*")) && !Files.exists(base.resolve(entry));
    }

    private static List<String> jarsIn(String folder, Path base) {
        List<String> jars = new ArrayList<>();
        for (String name :
                Objects.requireNonNullElse(base.resolve(folder).toFile().list(), new String[0])) {
            if ((name.endsWith(".jar") || name.endsWith(".JAR")) && !name.contains(File.pathSeparator)) {
                jars.add(folder + name);
            }
        }
        return jars;
    }
}
