package dev.salvo.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A file of lines that one run has to itself. The system frees the lock when the process ends, however it ends. */
final class LockedFile implements AutoCloseable {
    /** A process loses its lock when it closes any descriptor of the file, so a daemon's second command must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;

    /** Not a channel, which an interrupt would close. */
    private RandomAccessFile file;

    /** Where the last whole line ends. */
    private long end;

    /** Whether the file may have an incomplete line after its last whole one. */
    private boolean torn;

    private LockedFile(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    /** Makes the file if there is none. Returns null if another run has it. The path must have no links. */
    static @Nullable LockedFile tryOpen(Path path) throws IOException {
        if (!HELD.add(path)) {
            return null;
        }
        RandomAccessFile file = null;
        LockedFile locked = null;
        try {
            path.toFile().createNewFile();
            Object before = identity(path);
            file = new RandomAccessFile(path.toFile(), "rw");
            // The run that had the lock may have replaced the file meanwhile, which leaves this one a file with no
            // name.
            if (file.getChannel().tryLock() != null && before.equals(identity(path))) {
                locked = new LockedFile(path, file);
            }
        } catch (NoSuchFileException deletedByItsHolder) {
            return null;
        } finally {
            if (locked == null) {
                release(path, file);
            }
        }
        return locked;
    }

    /** The whole lines. A last one that a kill or a full disk has cut short is left out, and will be written over. */
    String readLines() throws IOException {
        if (file.length() > Integer.MAX_VALUE - 8) {
            throw new IOException("it is larger than 2 GiB");
        }
        byte[] bytes = new byte[(int) file.length()];
        file.readFully(bytes);
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        end = whole;
        torn = whole < bytes.length;
        return new String(bytes, 0, whole, UTF_8);
    }

    /** Once this returns, the lines survive the end of the process. */
    void append(String lines) throws IOException {
        byte[] bytes = lines.getBytes(UTF_8);
        if (torn) {
            file.setLength(end);
            file.seek(end);
        }
        torn = true;
        file.write(bytes);
        torn = false;
        end += bytes.length;
    }

    /** Puts these lines in place of all others, in one step and without a moment in which the file is not locked. */
    void replace(String lines) throws IOException {
        Path draft = AtomicFile.draftOf(path);
        RandomAccessFile unused = new RandomAccessFile(draft.toFile(), "rw");
        try {
            RandomAccessFile next = unused;
            next.write(lines.getBytes(UTF_8));
            next.getChannel().lock();
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            unused = file;
            file = next;
            end = next.getFilePointer();
            torn = false;
        } finally {
            unused.close();
            Files.deleteIfExists(draft);
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(path);
    }

    @Override
    public void close() throws IOException {
        release(path, file);
    }

    private static void release(Path path, @Nullable RandomAccessFile file) throws IOException {
        try {
            if (file != null) {
                file.close();
            }
        } finally {
            HELD.remove(path);
        }
    }

    private static Object identity(Path path) throws IOException {
        return Objects.requireNonNullElse(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    }
}
