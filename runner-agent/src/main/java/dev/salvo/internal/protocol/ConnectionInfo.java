package dev.salvo.internal.protocol;

import java.nio.file.Path;

/**
 * How a new JVM connects to the coordinator. An agent reads it from standard input, where no other process can see it.
 *
 * @param stdout the file behind the agent's own standard output
 * @param stderr the file behind its standard error
 */
public record ConnectionInfo(Path socket, String token, Path stdout, Path stderr) {

    /** In a fresh JVM whose script may talk to its caller, the system property that names a file with this record. */
    public static final String PROPERTY = "salvo.connection";

    public byte[] encode() {
        return new Encoder()
                .putPath(socket)
                .putString(token)
                .putPath(stdout)
                .putPath(stderr)
                .toBytes();
    }

    public static ConnectionInfo decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new ConnectionInfo(in.getPath(), in.getString(), in.getPath(), in.getPath());
    }
}
