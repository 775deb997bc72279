package dev.salvo.internal.agent.connection;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Descriptors;
import dev.salvo.internal.protocol.InputMode;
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
 * A job's standard input. Salvo's own pipe is opened and read directly where that is possible. Other input comes over the socket
 * until a child process inherits it. From then on it is a descriptor that the script and its children both read, so that each
 * gets what the others have left.
 */
final class SharedInput extends InputStream {
    private final JobInput streamed;
    private final InputMode mode;
    private volatile @Nullable FileInputStream shared;

    /** The path of Salvo's own input, until it has been tried. */
    private volatile @Nullable String untried;

    SharedInput(JobInput streamed, InputMode mode, @Nullable String path) {
        this.streamed = streamed;
        this.mode = mode;
        this.untried = path;
    }

    /** Reads Salvo's own pipe from now on, so that what nobody here reads stays in it. False if it is no pipe. */
    synchronized boolean attach() {
        String path = untried;
        try {
            if (path != null && (path.equals("/dev/null") || isPipeOrEmpty(Path.of(path)))) {
                shared = new FileInputStream(path);
            }
        } catch (IOException outOfReach) {
            // It is another user's, or this system has no /proc.
        }
        untried = null;
        return shared != null;
    }

    private static boolean isPipeOrEmpty(Path link) throws IOException {
        String target = Files.readSymbolicLink(link).toString();
        return target.startsWith("pipe:") || target.equals("/dev/null");
    }

    synchronized int descriptor() throws IOException {
        if (shared == null && !(mode == InputMode.DESCRIPTOR && attach())) {
            shared = mode != InputMode.NONE ? feedPipe() : new FileInputStream("/dev/null");
        }
        return Descriptors.of(Objects.requireNonNull(shared).getFD());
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

    @Override
    public long skip(long count) throws IOException {
        return source().skip(count);
    }

    /** Called as the job ends. */
    @SuppressWarnings("try") // The descriptor is there to be closed.
    void release() {
        untried = null;
        try (InputStream unused = shared) {
            streamed.end();
        } catch (IOException e) {
            // The input is gone, so nobody misses what was read ahead.
        }
    }

    private InputStream source() {
        if (mode == InputMode.DESCRIPTOR && untried != null) {
            attach();
        }
        return Objects.requireNonNullElse(shared, streamed);
    }
}
