package dev.salvo.internal.agent.compile;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.wire.Encoder;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Tells whether a jar or a folder of classes has changed, without reading it. */
public final class FileStamp {
    private FileStamp() {}

    /** Stands for one file. The change time catches a rewrite that keeps size and date. */
    public static String of(Path file) throws IOException {
        Map<String, Object> attributes = Files.readAttributes(file, "unix:size,lastModifiedTime,ctime");
        return attributes.get("size") + " " + nanos(attributes, "lastModifiedTime") + " " + nanos(attributes, "ctime");
    }

    /** Stands for an entry of a class path: a jar, all the classes below a folder, or nothing. */
    public static String ofClasses(Path entry) throws IOException {
        if (!Files.isDirectory(entry)) {
            return Files.exists(entry) ? of(entry) : "none";
        }
        List<String> stamps = new ArrayList<>();
        try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                stamps.add(file + " " + of(file));
            }
        }
        return CompileCache.digest(new Encoder().putStrings(stamps).toBytes());
    }

    private static long nanos(Map<String, Object> attributes, String name) {
        return ((FileTime) requireNonNull(attributes.get(name))).to(TimeUnit.NANOSECONDS);
    }
}
