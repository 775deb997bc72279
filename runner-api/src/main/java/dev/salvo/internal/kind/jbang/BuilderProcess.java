package dev.salvo.internal.kind.jbang;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;

/** The JVM that holds JBang. Orders and replies are lines of Base64, so stray output cannot be taken for either. */
final class BuilderProcess {
    private final Process process;
    private final Writer orders;
    private final BufferedReader replies;

    BuilderProcess(ProcessBuilder command) throws IOException {
        process = command.redirectErrorStream(true).start();
        orders = process.outputWriter(UTF_8);
        replies = process.inputReader(UTF_8);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    BuildResponse ask(BuildRequest order) throws IOException {
        try {
            orders.write(Base64.getEncoder().encodeToString(order.encode()) + "\n");
            orders.flush();
        } catch (IOException ended) {
            // What it printed says why.
        }
        StringBuilder stray = new StringBuilder();
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            if (line.startsWith(BuildResponse.MARK)) {
                return BuildResponse.decode(
                        Base64.getDecoder().decode(line.substring(BuildResponse.MARK.length())), false);
            }
            stray.append(line).append('\n');
        }
        kill();
        return new BuildResponse.Failed(
                "the JVM that builds JBang scripts ended unexpectedly",
                stray.toString().stripLeading());
    }

    void kill() {
        List<ProcessHandle> compilers = process.descendants().toList();
        process.toHandle().destroyForcibly();
        compilers.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
