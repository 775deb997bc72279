package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;

/** The builder's answer to a {@link BuildRequest}. */
public sealed interface BuildResponse {
    /** Starts the line that holds a reply, among whatever else the builder's JVM prints. */
    String MARK = "salvo-reply ";

    /** A result, which is valid while all its stamps are current. */
    @SuppressWarnings("ArrayRecordComponent") // It is decoded and never changed.
    record Succeeded(byte[] payload, List<Stamp> stamps, boolean cached) implements BuildResponse {}

    /**
     * A failure.
     *
     * @param reason one line
     * @param output what a compiler printed, if anything
     */
    record Failed(String reason, String output) implements BuildResponse {}

    /** The script needs another JDK. Send the request to a builder on that JDK, whose compiler stays warm. */
    record Redirected(Path javaHome) implements BuildResponse {}

    default byte[] encode() {
        if (this instanceof Failed failed) {
            return new Encoder()
                    .putInt(1)
                    .putString(failed.reason)
                    .putString(failed.output)
                    .toBytes();
        }
        if (this instanceof Redirected redirected) {
            return new Encoder().putInt(2).putPath(redirected.javaHome).toBytes();
        }
        Succeeded succeeded = (Succeeded) this;
        Encoder out = new Encoder().putInt(0).putBytes(succeeded.payload).putInt(succeeded.stamps.size());
        succeeded.stamps.forEach(stamp -> stamp.encode(out));
        return out.toBytes();
    }

    static BuildResponse decode(byte[] bytes, boolean cached) {
        Decoder in = new Decoder(bytes);
        return switch (in.getInt()) {
            case 0 -> new Succeeded(in.getBytes(), in.getList(Stamp::decode), cached);
            case 1 -> new Failed(in.getString(), in.getString());
            default -> new Redirected(in.getPath());
        };
    }
}
