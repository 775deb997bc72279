package dev.salvo.internal.agent.call;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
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

    static ClassFile decode(byte[] encoded) {
        Decoder in = new Decoder(encoded);
        return new ClassFile(in.getBytes(), in.getOptional(), in.getBoolean());
    }
}
