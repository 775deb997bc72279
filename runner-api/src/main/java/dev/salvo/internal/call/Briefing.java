package dev.salvo.internal.call;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;

/**
 * What a job is told if it asks, so that jobs which never do are not sent it.
 *
 * @param context a serialized value, or no bytes for none
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record Briefing(int worker, byte[] context) {
    static Briefing of(int worker) {
        return new Briefing(worker, new byte[0]);
    }

    Encoder encode(Encoder out) {
        return out.putInt(worker).putBytes(context);
    }

    static Briefing decode(Decoder in) {
        return new Briefing(in.getInt(), in.getBytes());
    }
}
