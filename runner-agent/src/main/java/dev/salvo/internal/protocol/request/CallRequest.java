package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/** Asks an agent to run so many serialized tasks, one after another. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record CallRequest(boolean freshStatics, int count, byte[] tasks) {
    public static final String KIND = "dev.salvo.internal.agent.kind.call.CallKind";

    public byte[] encode() {
        return new Encoder()
                .putBoolean(freshStatics)
                .putInt(count)
                .putBytes(tasks)
                .toBytes();
    }

    public static CallRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new CallRequest(in.getBoolean(), in.getInt(), in.getBytes());
    }

    /** Reads that one part, without copying the tasks. */
    public static boolean wantsFreshStatics(byte[] request) {
        return new Decoder(request).getBoolean();
    }
}
