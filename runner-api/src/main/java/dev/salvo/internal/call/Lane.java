package dev.salvo.internal.call;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.Port;

/** The queues of data that a job is sent. Each is read by itself, so an unread message holds up no answer. */
public enum Lane {
    MESSAGES,
    BRIEFING,
    CALLS;

    @SuppressWarnings("EnumOrdinal") // Both ends run the same class file.
    private int number() {
        return ordinal();
    }

    /** The data for a message to a job. Throws {@link dev.salvo.SalvoException} if it cannot be copied. */
    public static byte[] message(Object message) {
        return MESSAGES.begin().putBytes(Values.bytes(message, "the message")).toBytes();
    }

    Encoder begin() {
        return new Encoder().putInt(number());
    }

    /** Waits for the next data. */
    Decoder take(Port port) throws InterruptedException {
        byte[] data = port.take(number());
        if (data == null) {
            throw new InterruptedException("the job has ended");
        }
        Decoder in = new Decoder(data);
        in.getInt();
        return in;
    }
}
