package dev.salvo.internal.maven.protocol;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Separates the packets of a {@link PacketWriter} from whatever else was written to the pipe. */
public final class PacketReader {
    private static final int MAX_OTHER = 32 << 10;

    private final DataInputStream pipe;
    private final Consumer<byte[]> otherOutput;
    private final ByteArrayOutputStream other = new ByteArrayOutputStream();

    public PacketReader(InputStream pipe, Consumer<byte[]> otherOutput) {
        this.pipe = new DataInputStream(new BufferedInputStream(pipe));
        this.otherOutput = otherOutput;
    }

    /** Returns the next packet, or null at the end of the pipe. Other output before it is passed on first. */
    public @Nullable Packet next() throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        while (skipToFrame()) {
            boolean last = pipe.readBoolean();
            byte[] part = new byte[pipe.readUnsignedShort()];
            pipe.readFully(part);
            packet.write(part);
            if (last) {
                return Packet.read(new ByteArrayInputStream(packet.toByteArray()));
            }
        }
        return null;
    }

    private boolean skipToFrame() throws IOException {
        byte[] marker = PacketWriter.MARKER;
        int matched = 0;
        for (int next; matched < marker.length && (next = pipe.read()) >= 0; ) {
            if ((byte) next != marker[matched]) {
                other.write(marker, 0, matched);
                matched = 0;
            }
            if ((byte) next == marker[matched]) {
                matched++;
                continue;
            }
            other.write(next);
            if (other.size() >= MAX_OTHER || (next == '\n' && pipe.available() == 0)) {
                passOn();
            }
        }
        other.write(marker, 0, matched % marker.length);
        passOn();
        return matched == marker.length;
    }

    private void passOn() {
        if (other.size() > 0) {
            otherOutput.accept(other.toByteArray());
            other.reset();
        }
    }
}
