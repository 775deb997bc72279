package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A class as the caller has it.
 *
 * @param location the URL of its code source, or null
 * @param assertions whether its assertions are enabled there
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes go to the socket or the JVM, and are never changed.
public record ClassFile(byte[] bytes, @Nullable String location, boolean assertions) {
    public byte[] encode() {
        return new Encoder()
                .putBytes(bytes)
                .putOptional(location)
                .putBoolean(assertions)
                .toBytes();
    }

    public static ClassFile decode(byte[] encoded) {
        Decoder in = new Decoder(encoded);
        return new ClassFile(in.getBytes(), in.getOptional(), in.getBoolean());
    }
}
