package dev.salvo.internal.protocol.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * An estimate of a cache's size that any process can add to without a lock, so that a run need not measure the cache. The
 * file holds the time of the last measurement, and then one byte for each block in use.
 */
public final class CacheTally {
    public static final String NAME = "tally";
    private static final int BLOCK = 4096;

    private final Path file;

    public CacheTally(Path folder) {
        this.file = folder.resolve(NAME);
    }

    /** The room that a file of this size takes on a disk. */
    public static long onDisk(long bytes) {
        return (bytes + BLOCK - 1) / BLOCK * BLOCK;
    }

    public void add(long bytes) {
        try {
            if (file.toFile().exists()) {
                Files.write(file, new byte[(int) (onDisk(bytes) / BLOCK)], StandardOpenOption.APPEND);
            }
        } catch (IOException readOnlyOrGone) {
            // The next measurement will count it.
        }
    }

    /** Whether the cache has been measured since the given time, and has not outgrown the limit. */
    public boolean isWithin(long limit, long sinceMillis) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            return in.readLong() > sinceMillis && (in.length() - Long.BYTES) * BLOCK <= limit;
        } catch (IOException neverMeasured) {
            return false;
        }
    }

    public void measured(long bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.writeLong(System.currentTimeMillis());
            out.setLength(Long.BYTES + onDisk(bytes) / BLOCK);
        }
    }
}
