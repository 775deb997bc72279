package dev.salvo.internal.jbang;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import java.util.List;

/** The builder's answer to an {@link Order}. */
public sealed interface Reply {
    /** Starts the line that holds a reply, among whatever else the builder's JVM prints. */
    String MARK = "salvo-reply ";

    /** A product, which holds for as long as its stamps do. */
    @SuppressWarnings("ArrayRecordComponent") // It is decoded and never changed.
    record Made(byte[] product, List<Stamp> stamps, boolean cached) implements Reply {}

    /**
     * No product.
     *
     * @param reason one line
     * @param output what a compiler printed, if anything
     */
    record Failed(String reason, String output) implements Reply {}

    default byte[] encode() {
        if (this instanceof Failed failed) {
            return new Encoder()
                    .putBoolean(false)
                    .putString(failed.reason)
                    .putString(failed.output)
                    .toBytes();
        }
        Made made = (Made) this;
        Encoder out = new Encoder().putBoolean(true).putBytes(made.product).putInt(made.stamps.size());
        made.stamps.forEach(stamp -> stamp.encode(out));
        return out.toBytes();
    }

    static Reply decode(byte[] bytes, boolean cached) {
        Decoder in = new Decoder(bytes);
        return in.getBoolean()
                ? new Made(in.getBytes(), in.getList(Stamp::decode), cached)
                : new Failed(in.getString(), in.getString());
    }
}
