package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.Port;

/** The queues of data sent to a job. They are separate so that an unread message does not block a reply. */
public enum InboundQueue {
    MESSAGES,
    CONTEXT,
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
