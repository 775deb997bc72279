package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/**
 * A compiled source file on its way to a fresh JVM.
 *
 * @param image the contents of the file that {@link #MAIN} takes as its first argument
 * @param cached whether it was prepared without a compiler
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record PreparedSource(byte[] image, boolean cached) {
    /** The class that such a JVM needs on its boot class path, and starts with. */
    public static final String MAIN = "dev.salvo.internal.agent.kind.source.FreshMain";

    /** Followed by a named pipe, it has that class wait for its real arguments there. */
    public static final String WAIT = "--wait";

    public byte[] encode() {
        return new Encoder().putBytes(image).putBoolean(cached).toBytes();
    }

    public static PreparedSource decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new PreparedSource(in.getBytes(), in.getBoolean());
    }
}
