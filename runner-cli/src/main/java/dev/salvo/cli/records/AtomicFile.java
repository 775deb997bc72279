package dev.salvo.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written whole or not at all. */
public final class AtomicFile {
    private final NamedFile name;
    private final Path path;

    /** Writes a file's text. */
    interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** Makes the file's folder, and throws {@link SalvoException} if the file could not be written there. */
    public AtomicFile(NamedFile file) {
        this.name = file;
        this.path = file.path();
        if (Files.isDirectory(path)) {
            throw new SalvoException(name + " is a folder");
        }
        if (!isDevice(path)) {
            writableFolder(NamedFile.of(requireNonNull(path.getParent())));
        }
    }

    static void writableFolder(NamedFile name) {
        Path folder = name.path();
        if (!(folder.toFile().mkdirs() || Files.isDirectory(folder)) || !Files.isWritable(folder)) {
            throw new SalvoException("cannot write in the folder " + name);
        }
    }

    void write(Content content) {
        try {
            if (isDevice(path)) {
                writeTo(path, content);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path;
            Path draft = draftOf(target);
            try {
                writeTo(draft, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + name + ": " + e.getMessage(), e);
        }
    }

    /** A new name beside a file, for what is to take its place. */
    static Path draftOf(Path file) {
        return file.resolveSibling(
                ".salvo-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Whether it is a file that holds something already, and is none of the others. */
    boolean existsApartFrom(List<Path> others) {
        try {
            for (Path other : others) {
                if (Files.isSameFile(path, other)) {
                    return false;
                }
            }
            return Files.exists(path) && !isDevice(path);
        } catch (IOException absent) {
            return false;
        }
    }

    /** Such as {@code /dev/stdout}, which must be written to and not replaced. */
    static boolean isDevice(Path path) {
        return Files.exists(path)
                && (!Files.isRegularFile(path)
                        || path.startsWith("/dev/fd")
                        || path.toString().startsWith("/dev/std"));
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (Writer writer = new TextBuffer(new OutputStreamWriter(
                Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND), UTF_8))) {
            content.writeTo(writer);
        }
    }
}
