package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Signal;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.maven.protocol.PacketReader;
import dev.salvo.internal.os.ChildProcess;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Maven or a fork: a process that takes packets on its standard input, and mixes others into its output. */
final class PacketProcess {
    private static final Packet END_OF_STREAM = new Packet(Packet.Type.BYE);
    private static final int POLL_MILLIS = 100;

    /** How long after the exit to wait for pipes that an orphan process keeps open. */
    private static final int ORPHAN_POLLS = 20;

    private static final Duration EXIT_GRACE = Duration.ofSeconds(10);

    final ChildProcess child;

    private final BlockingQueue<Packet> packets = new ArrayBlockingQueue<>(256);
    private volatile boolean discardsOutput;
    private int openStreams = 2;

    PacketProcess(ChildProcess child, Executor threads) {
        this.child = child;
        threads.execute(() -> read(child.process().getInputStream(), Packet.Type.OUT));
        threads.execute(() -> read(child.process().getErrorStream(), Packet.Type.ERR));
    }

    private void read(InputStream pipe, Packet.Type stream) {
        try (pipe) {
            PacketReader reader = new PacketReader(pipe, bytes -> {
                if (!discardsOutput) {
                    put(new Packet(stream).with(Field.TEXT, new String(bytes, UTF_8)));
                }
            });
            for (Packet packet; (packet = reader.next()) != null; ) {
                put(packet);
            }
        } catch (IOException cutShort) {
            // The process has died, which its exit status tells.
        }
        put(END_OF_STREAM);
    }

    private void put(Packet packet) {
        try {
            packets.put(packet);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** While nobody reads, output would fill the pipe and block whatever writes it. */
    void discardOutput(boolean discard) {
        discardsOutput = discard;
        if (discard) {
            packets.removeIf(packet -> packet.type() == Packet.Type.OUT || packet.type() == Packet.Type.ERR);
        }
    }

    void send(Packet command) {
        try {
            child.process().getOutputStream().write(command.encode());
            child.process().getOutputStream().flush();
        } catch (IOException gone) {
            // The next read finds that out.
        }
    }

    /** Tells it that no command will follow. */
    void finish() {
        try {
            child.process().getOutputStream().close();
        } catch (IOException gone) {
            // It has finished already.
        }
    }

    /** The next packet, or null once the process has ended. It is killed if the limit is passed while this waits. */
    @Nullable
    Packet next(BooleanSupplier overdue) throws InterruptedException {
        for (int silent = 0; openStreams > 0 && silent < ORPHAN_POLLS; ) {
            if (child.process().isAlive() && overdue.getAsBoolean()) {
                child.signal(Signal.KILL);
            }
            Packet packet = packets.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (packet == null) {
                silent += child.process().isAlive() ? 0 : 1;
            } else if (packet.equals(END_OF_STREAM)) {
                openStreams--;
            } else {
                return packet;
            }
        }
        openStreams = 0;
        return null;
    }

    /** A gap between two looks counts as a second at most, since Salvo may have been suspended. */
    static BooleanSupplier after(Duration limit) {
        AtomicLong lastLook = new AtomicLong(System.nanoTime());
        AtomicLong spent = new AtomicLong();
        return () -> {
            long now = System.nanoTime();
            long gap = Math.min(now - lastLook.getAndSet(now), TimeUnit.SECONDS.toNanos(1));
            return spent.addAndGet(gap) > limit.toNanos();
        };
    }

    /** Waits for its exit status. */
    int await() {
        int status = child.await();
        child.release();
        return status;
    }

    void kill() {
        child.signal(Signal.KILL);
        close();
    }

    /** Lets it finish, within a limit, and drops what it says. */
    void close() {
        finish();
        try {
            for (BooleanSupplier overdue = after(EXIT_GRACE); next(overdue) != null; ) {
                discardsOutput = true;
            }
        } catch (InterruptedException e) {
            child.signal(Signal.KILL);
            Thread.currentThread().interrupt();
        }
        await();
    }
}
