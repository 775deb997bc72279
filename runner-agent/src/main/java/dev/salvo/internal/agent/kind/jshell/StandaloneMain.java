package dev.salvo.internal.agent.kind.jshell;

import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.protocol.request.JShellRequest;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs a JShell file with nothing but the JDK's public API, where no agent can. It takes one JVM to record the file and
 * another to replay it, so that the script sees nothing of JShell, as under the {@code jshell} tool.
 */
public final class StandaloneMain {
    private StandaloneMain() {}

    /** JShell redefines a method or a class in place where it can, which takes this. */
    public static void agentmain(String arguments, Instrumentation instrumentation) {
        JdkAccess.keep(instrumentation);
    }

    /** The arguments are the file of the request and the file for the recording. To replay, the command that records follows. */
    public static void main(String[] arguments) throws Exception {
        JShellRequest request = JShellRequest.decode(Files.readAllBytes(Path.of(arguments[0])));
        Path recording = Path.of(arguments[1]);
        if (arguments.length == 2) {
            Files.write(
                    recording,
                    Recorder.record(request, SourceText.read(request.file())).encode());
            System.exit(0);
        }
        int recorded = new ProcessBuilder(List.of(arguments).subList(2, arguments.length))
                .inheritIO()
                .redirectInput(new File("/dev/null"))
                .start()
                .waitFor();
        if (recorded != 0) {
            System.exit(recorded);
        }
        System.exit(Replay.of(request, Recording.decode(Files.readAllBytes(recording)), false)
                .run(reason -> {}));
    }
}
