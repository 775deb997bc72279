package dev.salvo.internal.agent.connection;

import dev.salvo.internal.protocol.InputCall;
import dev.salvo.internal.protocol.InputMode;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A job's standard input, over the socket. The coordinator makes each call when the job does, so Salvo takes no more input than
 * the job's own JVM would, and a terminal can be read again after Ctrl-D.
 */
final class JobInput extends InputStream {
    private final int job;
    private final InputMode mode;
    private final Consumer<Message> coordinator;

    /** An answer may hold more than was asked for, if the rest can be given back or is the job's alone. */
    private ByteBuffer ahead = ByteBuffer.allocate(0);

    /** How many bytes were waiting behind those. */
    private long behind;

    private Message.@Nullable Input answer;
    private boolean calling;
    private boolean ended;

    JobInput(int job, InputMode mode, Consumer<Message> coordinator) {
        this.job = job;
        this.mode = mode;
        this.coordinator = coordinator;
        this.ended = mode == InputMode.NONE;
    }

    synchronized void supply(Message.Input input) {
        answer = input;
        notifyAll();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        awaitTurn();
        if (!ahead.hasRemaining()) {
            Message.Input input = call(InputCall.READ, length);
            ahead = ByteBuffer.wrap(input.bytes());
            behind = input.count();
        }
        int count = Math.min(length, ahead.remaining());
        ahead.get(bytes, offset, count);
        return count == 0 ? -1 : count;
    }

    @Override
    public synchronized int available() throws IOException {
        awaitTurn();
        long waiting = ahead.hasRemaining()
                ? ahead.remaining() + behind
                : call(InputCall.AVAILABLE, 0).count();
        return (int) Math.min(waiting, Integer.MAX_VALUE);
    }

    @Override
    public synchronized long skip(long count) throws IOException {
        if (mode != InputMode.DESCRIPTOR) {
            return super.skip(count);
        }
        awaitTurn();
        int held = ahead.remaining();
        ahead = ByteBuffer.allocate(0);
        return held + call(InputCall.SKIP, count - held).count();
    }

    /** Gives back what was read ahead. Threads that outlast the job find the input at its end. */
    synchronized void end() throws IOException {
        try {
            if (mode == InputMode.DESCRIPTOR && ahead.hasRemaining()) {
                int held = ahead.remaining();
                ahead = ByteBuffer.allocate(0);
                call(InputCall.SKIP, -held);
            }
        } finally {
            ended = true;
            notifyAll();
        }
    }

    private void awaitTurn() {
        Monitors.await(this, () -> !calling);
    }

    private Message.Input call(InputCall call, long count) throws IOException {
        if (!ended) {
            calling = true;
            coordinator.accept(new Message.InputWanted(job, call, count));
            Monitors.await(this, () -> answer != null || ended);
            calling = false;
            notifyAll();
        }
        Message.Input input = answer != null ? answer : new Message.Input(job, new byte[0], 0, null);
        answer = null;
        if (input.failure() != null) {
            throw new IOException(input.failure());
        }
        return input;
    }
}
