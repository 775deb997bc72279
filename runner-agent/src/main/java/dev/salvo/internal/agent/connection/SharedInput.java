package dev.salvo.internal.agent.connection;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Descriptors;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A job's standard input. It comes over the socket until a child process inherits it. From then on it is a descriptor that
 * the script and its children both read, so that each gets what the others have left.
 */
final class SharedInput extends InputStream {
    private final JobInput streamed;
    private final boolean present;
    private volatile @Nullable FileInputStream shared;

    SharedInput(JobInput streamed, boolean present) {
        this.streamed = streamed;
        this.present = present;
    }

    /** Reads Salvo's own pipe instead, so that what nobody here reads stays in it. False if the path is not of a pipe. */
    synchronized boolean attach(Path descriptor) {
        try {
            String target = Files.readSymbolicLink(descriptor).toString();
            if (target.startsWith("pipe:") || target.equals("/dev/null")) {
                shared = new FileInputStream(descriptor.toFile());
            }
        } catch (IOException outOfReach) {
            // It is another user's, or this system has no /proc.
        }
        return shared != null;
    }

    synchronized int descriptor() throws IOException {
        if (shared == null) {
            shared = present ? feedPipe() : new FileInputStream("/dev/null");
        }
        return Descriptors.of(shared.getFD());
    }

    private FileInputStream feedPipe() throws IOException {
        Pipe pipe = Pipe.open();
        new AgentThread("input", () -> {
                    try (OutputStream sink = Channels.newOutputStream(pipe.sink())) {
                        streamed.transferTo(sink);
                    } catch (IOException noReader) {
                        // The job is over.
                    }
                })
                .start();
        return Descriptors.read(pipe.source());
    }

    @Override
    public int read() throws IOException {
        return source().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return source().read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
        return source().available();
    }

    /** Called as the job ends. */
    void release() throws IOException {
        FileInputStream descriptor = shared;
        if (descriptor != null) {
            streamed.supply(new byte[0]);
            descriptor.close();
        }
    }

    private InputStream source() {
        return Objects.requireNonNullElse(shared, streamed);
    }
}
