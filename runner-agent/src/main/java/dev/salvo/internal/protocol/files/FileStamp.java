package dev.salvo.internal.protocol.files;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.protocol.Encoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Tells whether a jar or a folder of classes has changed, without reading it. */
public final class FileStamp {
    private FileStamp() {}

    /** A fingerprint of one file. The change time catches a rewrite that keeps size and date. */
    public static String of(Path file) throws IOException {
        Map<String, Object> attributes = Files.readAttributes(file, "unix:size,lastModifiedTime,ctime");
        return attributes.get("size") + " " + nanos(attributes, "lastModifiedTime") + " " + nanos(attributes, "ctime");
    }

    /** A fingerprint of an entry of a class path: a jar, all the classes below a folder, or nothing. */
    public static String ofClasses(Path entry) throws IOException {
        return ofEntry(entry, ".class");
    }

    /** The same, but a folder's resources count too. */
    public static String ofClassesAndResources(Path entry) throws IOException {
        return ofEntry(entry, "");
    }

    private static String ofEntry(Path entry, String suffix) throws IOException {
        if (!Files.isDirectory(entry)) {
            return Files.exists(entry) ? of(entry) : "none";
        }
        Encoder stamps = new Encoder();
        for (Map.Entry<Path, BasicFileAttributes> file :
                FileTree.list(entry, suffix).entrySet()) {
            if (file.getValue().isRegularFile()) {
                stamps.putString(file.getKey().toString()).putString(of(file.getKey()));
            }
        }
        return CompileCache.digest(stamps.toBytes());
    }

    private static long nanos(Map<String, Object> attributes, String name) {
        return ((FileTime) requireNonNull(attributes.get(name))).to(TimeUnit.NANOSECONDS);
    }
}
