package dev.salvo.cli.operands;

import static java.util.Objects.requireNonNull;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.concurrent.locks.LockSupport;

/** A named pipe that stands for one of this process's pipes, where no {@code /proc} lets another process open that. */
final class PipeBridge {
    private static final long POLL_NANOS = 1_000_000;

    private final Path descriptor;
    private final Path path;
    private final boolean jobReads;
    private final Thread copier = new Thread(this::copy, "salvo-pipe");
    private volatile boolean jobEnded;

    private PipeBridge(Path descriptor, Path path, boolean jobReads) {
        this.descriptor = descriptor;
        this.path = path;
        this.jobReads = jobReads;
    }

    static PipeBridge to(Path descriptor) throws IOException {
        Path path = Files.createTempDirectory("salvo-pipe").resolve(descriptor.getFileName());
        PipeBridge bridge = new PipeBridge(descriptor, path, isForReading(descriptor));
        if (new ProcessBuilder("mkfifo", path.toString())
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            bridge.close();
            throw new IOException("mkfifo failed");
        }
        bridge.copier.setDaemon(true);
        bridge.copier.start();
        return bridge;
    }

    /** Linux shows the direction in the mode of a link. Elsewhere a descriptor cannot be opened in the other direction. */
    private static boolean isForReading(Path descriptor) {
        try {
            if (Files.isSymbolicLink(descriptor)) {
                return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_READ);
            }
            new FileInputStream(descriptor.toFile()).close();
            return true;
        } catch (IOException denied) {
            return false;
        }
    }

    Path path() {
        return path;
    }

    private void copy() {
        try {
            if (jobReads) {
                copyToJob();
            } else {
                copyFromJob();
            }
        } catch (IOException readerGone) {
            // The writer finds that out too, now that its pipe is closed.
        }
    }

    /** Opening the named pipe waits for the job to do the same. */
    private void copyToJob() throws IOException {
        try (InputStream from = new FileInputStream(descriptor.toFile());
                OutputStream to = new FileOutputStream(path.toFile())) {
            // Whoever opened the named pipe a second time would wait for ever.
            Files.move(Files.createFile(path.resolveSibling("empty")), path, StandardCopyOption.ATOMIC_MOVE);
            from.transferTo(to);
        }
    }

    /** Holding both ends lets the job open and close the named pipe as often as it likes. It has no end then, so this polls. */
    @SuppressWarnings("try") // The first descriptor is only there to be held.
    private void copyFromJob() throws IOException {
        byte[] buffer = new byte[64 << 10];
        try (RandomAccessFile unused = new RandomAccessFile(path.toFile(), "rw");
                // On macOS, nothing is ever available from a descriptor that is also open for writing.
                InputStream from = new FileInputStream(path.toFile());
                OutputStream to = new FileOutputStream(descriptor.toFile())) {
            for (boolean last = false; !last; LockSupport.parkNanos(POLL_NANOS)) {
                last = jobEnded;
                while (from.available() > 0) {
                    to.write(buffer, 0, from.read(buffer));
                }
            }
        }
    }

    /** Passes on the last of what the job has written, and removes the named pipe. */
    void close() {
        jobEnded = true;
        try {
            if (!jobReads) {
                copier.join();
            }
            Files.deleteIfExists(path);
            Files.deleteIfExists(requireNonNull(path.getParent()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            // The system's clean-up of temporary files will remove it.
        }
    }
}
