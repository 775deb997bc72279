package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/** Asks an agent to run so many serialized tasks, one after another. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record CallRequest(int count, byte[] tasks) {
    public static final String KIND = "dev.salvo.internal.agent.kind.call.CallKind";

    public byte[] encode() {
        return new Encoder().putInt(count).putBytes(tasks).toBytes();
    }

    public static CallRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new CallRequest(in.getInt(), in.getBytes());
    }
}
