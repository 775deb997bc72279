package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/**
 * What a job is told if it asks, so that jobs which never do are not sent it.
 *
 * @param context a serialized value, or no bytes for none
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record WorkerContext(int worker, byte[] context) {
    static WorkerContext of(int worker) {
        return new WorkerContext(worker, new byte[0]);
    }

    Encoder encode(Encoder out) {
        return out.putInt(worker).putBytes(context);
    }

    static WorkerContext decode(Decoder in) {
        return new WorkerContext(in.getInt(), in.getBytes());
    }
}
