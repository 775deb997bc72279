package dev.salvo.internal.pool.fork;

import dev.salvo.Listener;
import dev.salvo.Signal;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.PacketReader;
import dev.salvo.internal.maven.protocol.PacketWriter;
import dev.salvo.internal.os.ChildProcess;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A child process with a {@link Channel} to the coordinator. Its standard input is empty, and what it writes to its other
 * two streams is only output. One thread at a time may read from it; any may send.
 */
public final class ChannelProcess {
    private static final int POLL_MILLIS = 25;

    /** How long after the exit to wait for a pipe that an orphan process keeps open. */
    private static final int ORPHAN_POLLS = 80;

    private static final Duration EXIT_GRACE = Duration.ofSeconds(10);

    private final ChildProcess child;
    private final Channel channel;
    private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(64);
    private final Runnable onEnd;
    private volatile boolean abandoned;
    private boolean atEnd;

    /** Takes what the process writes to its standard streams. */
    public interface Output {
        Output DISCARD = (stream, bytes) -> {};

        void accept(Listener.Stream stream, byte[] bytes);
    }

    /** A packet, a failure to read one, or with neither the end of the channel. */
    private record Arrival(
            @Nullable PacketReader packet, @Nullable IOException failure) {}

    /** Starts the child, once the pipes are there. */
    interface Start {
        ChildProcess run() throws IOException;
    }

    /** Opening a named pipe waits for its other end, unless it is opened for both reading and writing. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
    ChannelProcess(Path folder, Start start, PoolContext context, Consumer<ChannelProcess> onEnd) throws IOException {
        File requests = folder.resolve(Channel.REQUESTS).toFile();
        File events = folder.resolve(Channel.EVENTS).toFile();
        context.tempFolder().makePipes(requests.toPath(), events.toPath());
        RandomAccessFile requestsKeeper = new RandomAccessFile(requests, "rw");
        RandomAccessFile eventsKeeper = new RandomAccessFile(events, "rw");
        OutputStream out = new FileOutputStream(requests);
        InputStream in = new FileInputStream(events);
        try {
            child = start.run();
        } catch (IOException | RuntimeException e) {
            closeAll(requestsKeeper, eventsKeeper, out, in);
            throw e;
        }
        closeAll(child.process().getOutputStream());
        this.channel = new Channel(in, out);
        this.onEnd = () -> onEnd.accept(this);
        // Once the keepers are closed, reading reaches the end of the pipe and writing fails, so neither blocks.
        child.process().onExit().thenRunAsync(() -> closeAll(requestsKeeper, eventsKeeper, out), context.threads());
        context.threads().execute(() -> read(in));
    }

    private static void closeAll(Closeable... streams) {
        for (Closeable stream : streams) {
            try {
                stream.close();
            } catch (IOException e) {
                // A pipe has nothing to flush.
            }
        }
    }

    private void read(InputStream in) {
        try (in) {
            for (PacketReader packet; (packet = channel.receive()) != null; ) {
                hand(new Arrival(packet, null));
            }
            hand(new Arrival(null, null));
        } catch (IOException e) {
            hand(new Arrival(null, e));
        }
    }

    private void hand(Arrival arrival) {
        try {
            while (!abandoned && !arrivals.offer(arrival, 1, TimeUnit.SECONDS)) {
                Thread.onSpinWait();
            }
        } catch (InterruptedException poolClosed) {
            abandoned = true;
        }
    }

    public ChildProcess child() {
        return child;
    }

    public long pid() {
        return child.process().pid();
    }

    public boolean isAlive() {
        return child.process().isAlive();
    }

    public void send(PacketWriter request) {
        channel.send(request);
    }

    /** Tells it that no request will follow. */
    public void finish() {
        channel.finish();
    }

    /**
     * Waits for the next packet. Output that was written before the packet is passed on first.
     *
     * @param overdue asked while this waits; once it is true, the process is killed
     * @return null once the process has ended
     * @throws DamagedPacketException after which there are no more packets
     */
    public @Nullable PacketReader next(Output output, BooleanSupplier overdue)
            throws IOException, InterruptedException {
        boolean busy = false;
        for (int silent = 0; silent < ORPHAN_POLLS; ) {
            boolean alive = isAlive();
            if (alive && overdue.getAsBoolean()) {
                child.signal(Signal.KILL);
            }
            Arrival arrival = null;
            if (atEnd) {
                child.process().waitFor(busy ? 1 : POLL_MILLIS, TimeUnit.MILLISECONDS);
            } else {
                arrival = arrivals.poll(busy ? 1 : POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
            busy = copy(child.process().getInputStream(), Listener.Stream.OUT, output);
            busy |= copy(child.process().getErrorStream(), Listener.Stream.ERR, output);
            if (arrival != null && arrival.packet != null) {
                return arrival.packet;
            }
            atEnd |= arrival != null;
            if (arrival != null && arrival.failure != null) {
                throw arrival.failure;
            } else if (!alive && atEnd) {
                return null;
            }
            silent += alive ? 0 : 1;
        }
        atEnd = true;
        return null;
    }

    /** Takes only what is there already, so it never blocks. Returns whether there was anything. */
    private static boolean copy(InputStream pipe, Listener.Stream stream, Output output) {
        try {
            byte[] bytes = pipe.readNBytes(pipe.available());
            if (bytes.length > 0) {
                output.accept(stream, bytes);
            }
            return bytes.length > 0;
        } catch (IOException closed) {
            return false;
        }
    }

    /** A time limit for {@link #next}. A gap between two calls counts as a second at most, since Salvo may have been suspended. */
    public static BooleanSupplier after(Duration limit) {
        AtomicLong lastCall = new AtomicLong(System.nanoTime());
        AtomicLong spent = new AtomicLong();
        return () -> {
            long now = System.nanoTime();
            long gap = Math.min(now - lastCall.getAndSet(now), TimeUnit.SECONDS.toNanos(1));
            return spent.addAndGet(gap) > limit.toNanos();
        };
    }

    /** Waits for its exit status. Nothing can be read afterwards. */
    public int await() {
        abandoned = true;
        int status = child.await();
        child.release();
        onEnd.run();
        return status;
    }

    public void kill() {
        child.signal(Signal.KILL);
        await();
    }

    /** Lets it finish, within a limit, and drops what it says. */
    public void close() {
        finish();
        try {
            BooleanSupplier overdue = after(EXIT_GRACE);
            while (next(Output.DISCARD, overdue) != null) {
                Thread.onSpinWait();
            }
            await();
        } catch (IOException e) {
            kill();
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
        }
    }
}
