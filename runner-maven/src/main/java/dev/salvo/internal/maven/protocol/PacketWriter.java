package dev.salvo.internal.maven.protocol;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Sends packets down a pipe that native code and child processes write to as well. A packet goes in frames: a marker, a
 * flag for the last frame, a length and that many bytes. Each frame is short enough for a pipe to keep it whole.
 */
public final class PacketWriter {
    /** Its first byte occurs in it only once, which keeps the search for it simple. */
    static final byte[] MARKER = {0, (byte) 0xf5, 's', 'a', 'l', 'v', 'o', (byte) 0xfe};

    private static final int HEADER = MARKER.length + 3;

    /** {@code PIPE_BUF}. */
    private static final int FRAME = System.getProperty("os.name").equals("Linux") ? 4096 : 512;

    private final OutputStream pipe;

    public PacketWriter(OutputStream pipe) {
        this.pipe = pipe;
    }

    public synchronized void send(Packet packet) {
        byte[] bytes = packet.encode();
        for (int at = 0; at < bytes.length; ) {
            int size = Math.min(FRAME - HEADER, bytes.length - at);
            byte[] frame = Arrays.copyOf(MARKER, HEADER + size);
            frame[HEADER - 3] = (byte) (at + size == bytes.length ? 1 : 0);
            frame[HEADER - 2] = (byte) (size >> 8);
            frame[HEADER - 1] = (byte) size;
            System.arraycopy(bytes, at, frame, HEADER, size);
            at += size;
            try {
                pipe.write(frame);
            } catch (IOException coordinatorGone) {
                // Its supervisor is about to end this process.
                return;
            }
        }
    }
}
