package dev.salvo.internal.protocol.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.MalformedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * Compiled scripts on disk, one file to a key. An entry appears by an atomic rename and carries a checksum, so any
 * number of processes may share the folder. A damaged entry, like an unusable folder, is a miss.
 *
 * <p>A file holds its whole key, so its name needs no cryptographic digest, which is slow to load and to run. Two keys
 * with the same name only evict each other.
 */
public final class CompileCache {
    private static final String MAKER = BuildStamp.ofAgent() + " " + BuildStamp.ofJdk();

    private static final String EARLY = ".early";

    /** The two lengths and the checksum. */
    private static final int FRAMING_BYTES = 16;

    private final @Nullable Path folder;
    private final Mode mode;

    private enum Mode {
        USUAL,
        EARLY,
        CLAIMING
    }

    /** With no folder, nothing is kept. */
    public CompileCache(@Nullable Path folder) {
        this(folder, Mode.USUAL);
    }

    private CompileCache(@Nullable Path folder, Mode mode) {
        this.folder = folder;
        this.mode = mode;
    }

    /** A view for compiling before a job's turn. Its entries are kept apart, so that the job is not reported as cached. */
    public CompileCache early() {
        return new CompileCache(folder, Mode.EARLY);
    }

    /** A view that also finds entries that were compiled ahead, and turns them into ordinary ones. */
    public CompileCache claimingEarly() {
        return new CompileCache(folder, Mode.CLAIMING);
    }

    /** A key made of the given parts, this JDK and this build of Salvo. */
    public static String key(List<String> parts) {
        StringBuilder key = new StringBuilder(MAKER);
        for (String part : parts) {
            key.append('\n').append(part.length()).append(' ').append(part);
        }
        return key.toString();
    }

    public byte @Nullable [] get(String key) {
        if (folder == null) {
            return null;
        }
        byte[] wanted = key.getBytes(UTF_8);
        Path file = folder.resolve(fileName(wanted));
        if (mode == Mode.CLAIMING) {
            new File(file + EARLY).renameTo(file.toFile());
        }
        try {
            Decoder in = new Decoder(FileBytes.read(file));
            boolean same = Arrays.equals(in.getBytes(), wanted);
            byte[] entry = in.getBytes();
            if (!same || in.getLong() != sum(new CRC32(), entry)) {
                return null;
            }
            // A full cache drops the entries with the oldest dates.
            file.toFile().setLastModified(System.currentTimeMillis());
            return entry;
        } catch (IOException | MalformedException missingOrDamaged) {
            return null;
        }
    }

    public void put(String key, byte[] entry) {
        if (folder == null) {
            return;
        }
        byte[] owner = key.getBytes(UTF_8);
        String name = fileName(owner);
        Path draft = folder.resolve(
                name + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try {
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(
                            folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                }
                Files.write(
                        draft,
                        new Encoder()
                                .putBytes(owner)
                                .putBytes(entry)
                                .putLong(sum(new CRC32(), entry))
                                .toBytes());
                Files.move(
                        draft,
                        folder.resolve(mode == Mode.EARLY ? name + EARLY : name),
                        StandardCopyOption.ATOMIC_MOVE);
                new CacheTally(folder).add((long) owner.length + entry.length + FRAMING_BYTES);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException fullOrReadOnly) {
            // The script runs all the same, and is compiled again next time.
        }
    }

    private static String fileName(byte[] key) {
        return Long.toHexString(sum(new CRC32(), key) << 32 | sum(new Adler32(), key));
    }

    private static long sum(Checksum checksum, byte[] bytes) {
        checksum.update(bytes, 0, bytes.length);
        return checksum.getValue();
    }
}
