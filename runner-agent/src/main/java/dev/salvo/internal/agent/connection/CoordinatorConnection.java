package dev.salvo.internal.agent.connection;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.ConnectionInfo;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.Message;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agent's end of the socket. Only the agent's own threads write, since an interrupt in a script's thread would
 * close the channel. One of them writes for the jobs, and joins small writes into large frames.
 */
public final class CoordinatorConnection {
    private static final int LARGEST_READ = 64 << 10;
    private static final long LINGER_MILLIS = 2;
    private static final long POLL_MILLIS = 20;
    private static final long HEARTBEAT_MILLIS = 1000;

    private final SocketChannel channel;
    private final DataInputStream incoming;
    private final RawOutput raw;
    private final Lookups lookups = new Lookups(this);
    /** Held from taking a batch until it is written, so that batches keep their order. */
    private final Object wire = new Object();

    /** Made once: the writer allocates nothing while it has nothing else to send, since a script may fill the heap. */
    private final ByteBuffer heartbeat = frames(List.of(Codec.encode(new Message.Heartbeat())));

    private volatile boolean closed;

    // Guarded by this.
    private List<byte[]> bodies = new ArrayList<>();
    private final List<OutputBuffer> buffers = new ArrayList<>();
    private long queued;
    private long written;
    private long awaited;
    private boolean idle;
    private @Nullable JobChannel rawOwner;

    private CoordinatorConnection(SocketChannel channel, RawOutput raw) {
        this.channel = channel;
        this.raw = raw;
        // Channels.newInputStream would take a lock that writing needs too.
        this.incoming = new DataInputStream(new BufferedInputStream(new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return channel.read(ByteBuffer.wrap(bytes, offset, Math.min(length, LARGEST_READ)));
            }
        }));
    }

    public static CoordinatorConnection connect(SocketChannel channel, ConnectionInfo connectionInfo)
            throws IOException {
        channel.connect(UnixDomainSocketAddress.of(connectionInfo.socket()));
        CoordinatorConnection connection =
                new CoordinatorConnection(channel, new RawOutput(connectionInfo.stdout(), connectionInfo.stderr()));
        connection.send(new Message.Hello(Codec.VERSION, connectionInfo.token()));
        new AgentThread("writer", connection::keepWriting).start();
        return connection;
    }

    public Message read() throws IOException {
        byte[] body = new byte[incoming.readInt()];
        incoming.readFully(body);
        return Codec.decode(body);
    }

    synchronized void send(Message message) {
        enqueueBuffers();
        enqueue(message);
    }

    /** Writes on the calling thread, which saves two changes of thread. It must be one that no job can interrupt. */
    public void sendNow(Message message) {
        hold(message);
        writeQueued();
    }

    /** Queues a message without waking the writer, because another is about to follow. */
    synchronized void hold(Message message) {
        enqueueBuffers();
        bodies.add(Codec.encode(message));
        queued++;
    }

    byte[] ask(Message.Lookup lookup) {
        return lookups.ask(lookup);
    }

    public void answer(Message.Found found) {
        lookups.answer(found);
    }

    /** Returns once everything so far is on the wire, where it outlives this process. */
    synchronized void flush() {
        forwardRaw();
        enqueueBuffers();
        awaitWritten();
    }

    synchronized void output(int job, boolean error, byte[] bytes, int offset, int length) {
        forwardRaw();
        OutputBuffer buffer = bufferFor(job, error);
        for (int done = 0; done < length; ) {
            done += buffer.add(bytes, offset + done, length - done);
            if (buffer.isFull()) {
                enqueue(buffer.take());
            }
        }
    }

    /** Each job has its own buffer. With one for all, jobs that take turns would send a frame for each line. */
    private OutputBuffer bufferFor(int job, boolean error) {
        for (OutputBuffer buffer : buffers) {
            if (buffer.job == job && buffer.error == error) {
                return buffer;
            }
            if (buffer.job == job) {
                enqueueBuffers();
                break;
            }
        }
        if (buffers.isEmpty()) {
            notifyAll();
        }
        OutputBuffer buffer = new OutputBuffer(job, error);
        buffers.add(buffer);
        return buffer;
    }

    /** Names the job that owns what reaches the process's own descriptors from now on, or none. */
    public synchronized void rawOutputTo(@Nullable JobChannel job) {
        forwardRaw();
        rawOwner = job;
        if (job != null && idle) {
            notifyAll();
        }
    }

    /** Flushes, then closes. A JVM waits 300 ms at exit for a thread that is still reading. */
    public void close() {
        flush();
        closed = true;
        try {
            channel.close();
        } catch (IOException e) {
            // The process is ending.
        }
    }

    public boolean isClosed() {
        return closed;
    }

    private void forwardRaw() {
        if (rawOwner != null) {
            for (Message.Output output; (output = raw.next(rawOwner.id())) != null; ) {
                send(output);
                flushIfBehind();
            }
        }
    }

    /** Credit does not limit raw output, so this wait is what keeps a flood of it from filling the heap. */
    private void flushIfBehind() {
        if (bodies.size() > 16) {
            awaitWritten();
        }
    }

    private void awaitWritten() {
        long target = queued;
        awaited = target;
        notifyAll();
        Monitors.await(this, () -> written >= target);
    }

    private void enqueueBuffers() {
        for (OutputBuffer buffer : buffers) {
            if (!buffer.isEmpty()) {
                enqueue(buffer.take());
            }
        }
        buffers.clear();
    }

    private void enqueue(Message message) {
        notifyAll();
        bodies.add(Codec.encode(message));
        queued++;
    }

    private void keepWriting() {
        try {
            while (true) {
                if (awaitOutgoing()) {
                    writeQueued();
                } else {
                    write(heartbeat.rewind());
                }
            }
        } catch (InterruptedException outcome) {
            wrote(Long.MAX_VALUE / 2);
        }
    }

    private void writeQueued() {
        synchronized (wire) {
            List<byte[]> batch = takeQueued();
            write(frames(batch));
            wrote(batch.size());
        }
    }

    private static ByteBuffer frames(List<byte[]> batch) {
        Encoder frames = new Encoder();
        batch.forEach(frames::putBytes);
        return ByteBuffer.wrap(frames.toBytes());
    }

    private void write(ByteBuffer frames) {
        synchronized (wire) {
            try {
                while (frames.hasRemaining()) {
                    channel.write(frames);
                }
            } catch (IOException coordinatorGone) {
                // The reader finds that out too, and ends the agent. Until then nobody must wait for the wire.
            }
        }
    }

    /** Returns false if there is still nothing to send when a heartbeat is due. */
    @SuppressWarnings("WaitNotInLoop") // Waking early only sends a smaller frame, or an extra heartbeat.
    private synchronized boolean awaitOutgoing() throws InterruptedException {
        if (bodies.isEmpty() && buffers.isEmpty()) {
            idle = rawOwner == null;
            wait(idle ? HEARTBEAT_MILLIS : POLL_MILLIS);
            idle = false;
        }
        if (bodies.isEmpty() && !buffers.isEmpty() && rawOwner == null) {
            wait(LINGER_MILLIS);
        }
        // Even a loop over no buffers would allocate its iterator.
        if (!buffers.isEmpty()) {
            enqueueBuffers();
        }
        Message.Output output = rawOwner == null ? null : raw.next(rawOwner.id());
        if (output != null) {
            enqueue(output);
        }
        return !bodies.isEmpty();
    }

    private synchronized List<byte[]> takeQueued() {
        List<byte[]> batch = bodies;
        bodies = new ArrayList<>();
        return batch;
    }

    private synchronized void wrote(long count) {
        if (written < awaited) {
            notifyAll();
        }
        written += count;
    }
}
