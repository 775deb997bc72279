package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;

/**
 * Asks an agent to run a JShell file.
 *
 * @param before files to be read first, as {@code //SOURCES} asks
 * @param preview whether the agent has preview features on
 * @param ownJvm whether the agent is new and will end with the job, so that nothing needs to be declined
 */
public record JShellRequest(
        Path file,
        String shownAs,
        List<Path> before,
        List<String> arguments,
        List<Path> classPath,
        boolean preview,
        boolean ownJvm) {
    public static final String KIND = "dev.salvo.internal.agent.kind.jshell.JShellKind";

    /** The main class that runs a request where no agent can. */
    public static final String STANDALONE = "dev.salvo.internal.agent.kind.jshell.StandaloneMain";

    public byte[] encode() {
        Encoder out =
                new Encoder().putPath(file).putString(shownAs).putPaths(before).putStrings(arguments);
        return out.putPaths(classPath).putBoolean(preview).putBoolean(ownJvm).toBytes();
    }

    public static JShellRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new JShellRequest(
                in.getPath(),
                in.getString(),
                in.getPaths(),
                in.getStrings(),
                in.getPaths(),
                in.getBoolean(),
                in.getBoolean());
    }
}
