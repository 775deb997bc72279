package dev.salvo.internal.agent.connection;

import dev.salvo.internal.protocol.Message;
import java.util.Arrays;

/** Collects one job's small writes to one stream into a frame. */
final class OutputBuffer {
    private static final int FRAME = 64 << 10;

    final int job;
    final boolean error;
    private byte[] buffer = new byte[256];
    private int size;

    OutputBuffer(int job, boolean error) {
        this.job = job;
        this.error = error;
    }

    /** Takes as many bytes as fit in the frame, and returns their number. */
    int add(byte[] bytes, int offset, int length) {
        int part = Math.min(length, FRAME - size);
        if (size + part > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(FRAME, 4 * (size + part)));
        }
        System.arraycopy(bytes, offset, buffer, size, part);
        size += part;
        return part;
    }

    boolean isFull() {
        return size == FRAME;
    }

    boolean isEmpty() {
        return size == 0;
    }

    Message.Output take() {
        Message.Output output = new Message.Output(job, error, false, Arrays.copyOf(buffer, size));
        size = 0;
        return output;
    }
}
