package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;

/** The builder's answer to an {@link BuildRequest}. */
public sealed interface BuildResponse {
    /** Starts the line that holds a reply, among whatever else the builder's JVM prints. */
    String MARK = "salvo-reply ";

    /** A product, which holds for as long as its stamps do. */
    @SuppressWarnings("ArrayRecordComponent") // It is decoded and never changed.
    record Made(byte[] product, List<Stamp> stamps, boolean cached) implements BuildResponse {}

    /**
     * No product.
     *
     * @param reason one line
     * @param output what a compiler printed, if anything
     */
    record Failed(String reason, String output) implements BuildResponse {}

    /** The script is for another JDK, on which a builder would have the right compiler warm. */
    record Referred(Path javaHome) implements BuildResponse {}

    default byte[] encode() {
        if (this instanceof Failed failed) {
            return new Encoder()
                    .putInt(1)
                    .putString(failed.reason)
                    .putString(failed.output)
                    .toBytes();
        }
        if (this instanceof Referred referred) {
            return new Encoder().putInt(2).putPath(referred.javaHome).toBytes();
        }
        Made made = (Made) this;
        Encoder out = new Encoder().putInt(0).putBytes(made.product).putInt(made.stamps.size());
        made.stamps.forEach(stamp -> stamp.encode(out));
        return out.toBytes();
    }

    static BuildResponse decode(byte[] bytes, boolean cached) {
        Decoder in = new Decoder(bytes);
        return switch (in.getInt()) {
            case 0 -> new Made(in.getBytes(), in.getList(Stamp::decode), cached);
            case 1 -> new Failed(in.getString(), in.getString());
            default -> new Referred(in.getPath());
        };
    }
}
