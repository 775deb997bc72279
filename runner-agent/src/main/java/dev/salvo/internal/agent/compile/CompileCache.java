package dev.salvo.internal.agent.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.MalformedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Compiled scripts on disk, one file to a key. An entry appears by an atomic rename and carries a checksum, so any
 * number of processes may share the folder. A damaged entry, like an unusable folder, is a miss.
 */
public final class CompileCache {
    /** Changes whenever entries, or the rules behind their verdicts, change meaning. */
    private static final String FORMAT = "2";

    private static final String JDK = System.getProperty("java.home") + " " + Runtime.version();

    private final @Nullable Path folder;

    /** With no folder, nothing is kept. */
    public CompileCache(@Nullable Path folder) {
        this.folder = folder;
    }

    /** Loads the digest, which is slow the first time, while the agent has nothing else to do. */
    public static void warmUp() {
        key(List.of());
    }

    /** A key that stands for the given parts, this JDK and this build of Salvo. */
    public static String key(List<String> parts) {
        return digest(
                new Encoder().putString(FORMAT).putString(JDK).putStrings(parts).toBytes());
    }

    public static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 20);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    public byte @Nullable [] get(String key) {
        if (folder == null) {
            return null;
        }
        try {
            Decoder in = new Decoder(Files.readAllBytes(folder.resolve(key)));
            byte[] entry = in.getBytes();
            return in.getLong() == checksum(key, entry) ? entry : null;
        } catch (IOException | MalformedException missingOrDamaged) {
            return null;
        }
    }

    public void put(String key, byte[] entry) {
        if (folder == null) {
            return;
        }
        Path draft = folder.resolve(
                key + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try {
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(
                            folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                }
                Files.write(
                        draft,
                        new Encoder()
                                .putBytes(entry)
                                .putLong(checksum(key, entry))
                                .toBytes());
                Files.move(draft, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException fullOrReadOnly) {
            // The script runs all the same, and is compiled again next time.
        }
    }

    private static long checksum(String key, byte[] entry) {
        CRC32 crc = new CRC32();
        crc.update(key.getBytes(UTF_8));
        crc.update(entry);
        return crc.getValue();
    }
}
