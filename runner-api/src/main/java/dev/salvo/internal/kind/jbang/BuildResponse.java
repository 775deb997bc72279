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
     * @param stamps of what had been read by then
     */
    record Failed(String reason, String output, List<Stamp> stamps) implements BuildResponse {
        public Failed(String reason, String output) {
            this(reason, output, List.of());
        }
    }

    /** The script needs another JDK. Send the request to a builder on that JDK, whose compiler stays warm. */
    record Redirected(Path javaHome) implements BuildResponse {
        @Override
        public List<Stamp> stamps() {
            return List.of();
        }
    }

    List<Stamp> stamps();

    default byte[] encode() {
        Encoder out = new Encoder();
        if (this instanceof Redirected redirected) {
            return out.putInt(2).putPath(redirected.javaHome).toBytes();
        } else if (this instanceof Failed failed) {
            out.putInt(1).putString(failed.reason).putString(failed.output);
        } else {
            out.putInt(0).putBytes(((Succeeded) this).payload);
        }
        out.putInt(stamps().size());
        stamps().forEach(stamp -> stamp.encode(out));
        return out.toBytes();
    }

    static BuildResponse decode(byte[] bytes, boolean cached) {
        Decoder in = new Decoder(bytes);
        return switch (in.getInt()) {
            case 0 -> new Succeeded(in.getBytes(), in.getList(Stamp::decode), cached);
            case 1 -> new Failed(in.getString(), in.getString(), in.getList(Stamp::decode));
            default -> new Redirected(in.getPath());
        };
    }
}
