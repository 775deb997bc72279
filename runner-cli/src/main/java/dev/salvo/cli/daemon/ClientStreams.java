package dev.salvo.cli.daemon;

import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.ProcessTable;
import dev.salvo.internal.stdin.Client;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client's standard streams. The daemon opens a pipe or a terminal itself, through {@code /proc}. A file has a position
 * that would not be shared, and a socket cannot be opened, so the client relays those: output with {@code cat}, and input with
 * an {@link InputRelay}.
 */
final class ClientStreams implements Client, Closeable {
    /** The client keeps copies of its three streams from this descriptor on. */
    private static final int FIRST_COPY = 4;

    private final Request request;
    private final Environment environment;
    private final Slot slot;
    private final Consumer<String> tell;

    // Guarded by this.
    private final List<FileChannel> open = new ArrayList<>();
    private boolean closed;

    private volatile @Nullable InputStream input;
    private volatile boolean inputNeeded;

    ClientStreams(Request request, Environment environment, Slot slot, Consumer<String> tell) {
        this.environment = environment;
        this.request = request;
        this.slot = slot;
        this.tell = tell;
    }

    Terminal terminal() throws IOException {
        OutputStream out = output(1);
        InputStream in = new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return input().read(bytes, offset, length);
            }
        };
        return new Terminal(
                new BufferedInputStream(in),
                inputPath(),
                out,
                request.streams().contains("=") ? out : output(2),
                request.streams(),
                environment);
    }

    /** Whether a lone job's process would need no terminal, and can be given the input unless the command has used that up. */
    @Override
    public boolean canServeProcess() {
        return !isOnScreen() && (canShareInput() || input != null);
    }

    boolean isOnScreen() {
        return isTerminal(1) || isTerminal(2);
    }

    @Override
    public boolean isTerminal(int descriptor) {
        return request.streams().contains(Integer.toString(descriptor));
    }

    private boolean canShareInput() {
        return hasNoInput() || (target(0).startsWith("pipe:") && Files.isReadable(inputPath()));
    }

    private boolean hasNoInput() {
        return request.streams().contains("n");
    }

    /** Whether a job was not started for lack of the input. */
    boolean inputWasNeeded() {
        return inputNeeded;
    }

    @Override
    public Path inputPath() {
        return hasNoInput() ? Path.of("/dev/null") : descriptor(0);
    }

    @Override
    public ProcessBuilder.Redirect inputOfProcess() throws IOException {
        if (canServeProcess()) {
            return ProcessBuilder.Redirect.from(canShareInput() ? inputPath().toFile() : new File("/dev/null"));
        }
        if (input == null) {
            // The command will start again without the daemon, so the client must not hear of this failure.
            inputNeeded = true;
            close();
        }
        throw new IOException("a daemon cannot give it the terminal or the input");
    }

    @Override
    public Environment environment() {
        return environment;
    }

    /** This also wakes the threads that are stuck in reading or writing. */
    @Override
    public synchronized void close() {
        closed = true;
        for (FileChannel channel : open) {
            try {
                channel.close();
            } catch (IOException e) {
                // Nothing is buffered, so nothing is lost.
            }
        }
    }

    /** Opened on demand, so that a job which reads nothing leaves the input to the next command. */
    @Override
    public InputStream input() throws IOException {
        InputStream stream = input;
        if (stream == null) {
            stream = canShareInput() ? reading(inputPath()) : relayedInput();
            input = stream;
        }
        return stream;
    }

    private InputStream relayedInput() throws IOException {
        FileChannel calls = FileChannel.open(slot.path("calls"), StandardOpenOption.READ, StandardOpenOption.WRITE);
        keep(calls);
        tell.accept("relay 0");
        return new InputRelay(Channels.newOutputStream(calls), reading(slot.relay(0)));
    }

    private InputStream reading(Path pipe) throws IOException {
        keep(null);
        FileInputStream file = new FileInputStream(pipe.toFile());
        keep(file.getChannel());
        return new PipeInput(file);
    }

    private OutputStream output(int stream) throws IOException {
        String target = target(stream);
        boolean direct = target.startsWith("pipe:")
                || target.equals("/dev/null")
                || target.equals("/dev/full")
                || (target.startsWith("/dev/pts/") && !target.endsWith("ptmx"));
        return Channels.newOutputStream(open(stream, direct && Files.isWritable(descriptor(stream))));
    }

    private FileChannel open(int stream, boolean direct) throws IOException {
        keep(null);
        if (!direct) {
            tell.accept("relay " + stream);
        }
        FileChannel channel =
                FileChannel.open(direct ? descriptor(stream) : slot.relay(stream), StandardOpenOption.WRITE);
        keep(channel);
        return channel;
    }

    private synchronized void keep(@Nullable FileChannel channel) throws IOException {
        if (channel != null) {
            open.add(channel);
        }
        if (closed) {
            close();
            throw new IOException("the command has ended");
        }
    }

    private String target(int stream) {
        try {
            return Files.readSymbolicLink(descriptor(stream)).toString();
        } catch (IOException noProc) {
            return "";
        }
    }

    /** Without {@code /proc} it is the pipe of the relay, which is no link and so is never opened by this path. */
    Path descriptor(int stream) {
        return ProcessTable.HAS_PROC
                ? Path.of("/proc/" + request.pid() + "/fd/" + (FIRST_COPY + stream))
                : slot.relay(stream);
    }

    /** It reads through the channel, whose closing ends a read that waits. A channel cannot tell what a pipe holds. */
    private static final class PipeInput extends FilterInputStream {
        private final FileChannel channel;

        PipeInput(FileInputStream file) {
            super(file);
            channel = file.getChannel();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return channel.read(ByteBuffer.wrap(bytes, offset, length));
        }
    }
}
