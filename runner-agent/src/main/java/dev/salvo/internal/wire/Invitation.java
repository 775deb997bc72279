package dev.salvo.internal.wire;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a new agent reads from its standard input, where no other process can see it.
 *
 * @param stdout the file behind the agent's own standard output
 * @param stderr the file behind its standard error
 * @param cache the folder for compiled scripts, or null for none
 */
public record Invitation(
        Path socket,
        String token,
        Path stdout,
        Path stderr,
        @Nullable Path cache) {

    public byte[] encode() {
        Encoder out =
                new Encoder().putPath(socket).putString(token).putPath(stdout).putPath(stderr);
        return (cache == null ? out.putBoolean(false) : out.putBoolean(true).putPath(cache)).toBytes();
    }

    public static Invitation decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new Invitation(
                in.getPath(), in.getString(), in.getPath(), in.getPath(), in.getBoolean() ? in.getPath() : null);
    }
}
