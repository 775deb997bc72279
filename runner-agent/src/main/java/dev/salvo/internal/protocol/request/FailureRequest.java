package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/** Asks an agent to print what a compiler said elsewhere, as the job's own output, and to fail for the given reason. */
public record FailureRequest(String stderr, String reason) {
    public static final String KIND = "dev.salvo.internal.agent.kind.classes.FailureKind";

    public byte[] encode() {
        return new Encoder().putString(stderr).putString(reason).toBytes();
    }

    public static FailureRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new FailureRequest(in.getString(), in.getString());
    }
}
