package dev.salvo.internal.agent.connection;

import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.Port;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** One job's streams, and the data that its kind exchanges with the coordinator, over the agent's one socket. */
public final class JobChannel {

    private final CoordinatorConnection connection;
    private final int id;
    private final JobInput streamed;
    private final SharedInput input;
    private final BlockingQueue<byte[]> inbox = new LinkedBlockingQueue<>();

    private final JobPort port = new JobPort(this);
    private volatile @Nullable String reason;
    private volatile @Nullable InheritedStreams children;

    // Guarded by this.
    private long credit = Codec.CREDIT_WINDOW;
    private boolean closed;

    public JobChannel(CoordinatorConnection connection, Message.Offer offer) {
        this.connection = connection;
        this.id = offer.job();
        this.streamed = new JobInput(id, offer.input(), connection::send);
        this.input = new SharedInput(streamed, offer.input(), offer.inputPath());
    }

    /** Sends data to the job's kind in the coordinator, in order with the output. Waits while that is behind. */
    public synchronized void send(byte[] data) {
        if (data.length > Codec.MAX_PAYLOAD) {
            throw new IllegalArgumentException(data.length + " bytes is more than the limit of " + Codec.MAX_PAYLOAD);
        }
        if (spend(data.length)) {
            connection.send(new Message.Data(id, data));
        }
    }

    /** Returns once all that was sent and written would survive a crash of the agent. */
    public void flush() {
        connection.flush();
    }

    /** The data that the coordinator has sent to this job, in order. */
    public BlockingQueue<byte[]> inbox() {
        return inbox;
    }

    /** Says why the job is failing, where its exit code would not tell. */
    public void explain(String why) {
        reason = why;
    }

    /** Asks the caller for a class or a resource, even after this job has ended. No bytes means that it has none. */
    public byte[] lookUp(boolean isClass, String name) {
        return connection.ask(new Message.Lookup(isClass, name));
    }

    synchronized void note(byte[] note) {
        if (spend(note.length)) {
            connection.send(new Message.Noted(id, note));
        }
    }

    public void write(boolean error, byte[] bytes, int offset, int length) {
        InheritedStreams earlier = children;
        if (earlier != null) {
            earlier.drain();
        }
        forward(error, bytes, offset, length);
    }

    /** Has the job read the coordinator's own standard input, by its path. False if that cannot be done. */
    public boolean attachInput() {
        return input.attach();
    }

    /** Replaces those of a new process's three descriptors that are the agent's own by the job's. */
    public synchronized void passStreams(int[] descriptors) {
        try {
            if (descriptors[0] == 0) {
                descriptors[0] = input.descriptor();
            }
            for (int number = 1; number <= 2; number++) {
                if (descriptors[number] == number) {
                    InheritedStreams streams = children != null ? children : new InheritedStreams(this);
                    children = streams;
                    descriptors[number] = streams.descriptor(number == 2);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Passes on the last output of the job's children. Returns false if some process still has the job's streams. */
    public boolean awaitChildren() {
        InheritedStreams streams = children;
        try {
            input.release();
            return streams == null || streams.finish();
        } catch (IOException e) {
            return false;
        }
    }

    synchronized boolean isWaitingForCredit() {
        return credit <= 0;
    }

    synchronized void forward(boolean error, byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int part = Math.min(length - done, Codec.CREDIT_WINDOW);
            if (spend(part)) {
                connection.output(id, error, bytes, offset + done, part);
            }
            done += part;
        }
    }

    private boolean spend(int bytes) {
        if (credit <= 0) {
            Monitors.await(this, () -> credit > 0 || closed);
        }
        credit -= bytes;
        return !closed;
    }

    public synchronized void credit(int bytes) {
        credit += bytes;
        notifyAll();
    }

    /** From here on the job is over, and whatever its leftover threads write is dropped. */
    public void close() {
        input.release();
        synchronized (this) {
            byte[] finalNote = port.close();
            if (finalNote != null) {
                connection.hold(new Message.Noted(id, finalNote));
            }
            closed = true;
            notifyAll();
        }
    }

    public void supplyInput(Message.Input answer) {
        streamed.supply(answer);
    }

    public void deliver(byte[] data) {
        inbox.add(data);
        port.wake();
    }

    public Port port() {
        return port;
    }

    public int id() {
        return id;
    }

    public InputStream input() {
        return input;
    }

    public @Nullable String reason() {
        return reason;
    }
}
