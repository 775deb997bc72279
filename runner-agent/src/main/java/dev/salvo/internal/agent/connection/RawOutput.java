package dev.salvo.internal.agent.connection;

import dev.salvo.internal.protocol.Message;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Output that bypassed {@code System.out}. The agent's own descriptors lead to files, which it reads back before each
 * write of a job that could use them. That keeps the two routes in order.
 */
final class RawOutput {
    private final FileInputStream stdout;
    private final FileInputStream stderr;
    private final byte[] buffer = new byte[32 << 10];

    /** What the JVM printed while it started belongs to no job; the coordinator has emptied the files of it. */
    RawOutput(Path stdout, Path stderr) throws IOException {
        this.stdout = new FileInputStream(stdout.toFile());
        this.stderr = new FileInputStream(stderr.toFile());
    }

    /** The next unread bytes of either file, or null if there are none. */
    Message.@Nullable Output next(int job) {
        try {
            int size = stdout.read(buffer);
            boolean error = size <= 0;
            if (error) {
                size = stderr.read(buffer);
            }
            return size <= 0 ? null : new Message.Output(job, error, true, Arrays.copyOf(buffer, size));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
