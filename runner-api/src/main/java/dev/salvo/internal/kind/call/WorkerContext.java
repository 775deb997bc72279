package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/**
 * A job's worker number and context. It is sent on request only, since many jobs never use it.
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
