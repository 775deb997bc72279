package dev.salvo.internal.kind.jbang;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;

/** The JVM that runs JBang. Requests and replies are lines of Base64, to tell them from stray output. */
final class BuilderProcess {
    private final Process process;
    private final Writer requests;
    private final BufferedReader replies;

    BuilderProcess(ProcessBuilder command) throws IOException {
        process = command.redirectErrorStream(true).start();
        requests = process.outputWriter(UTF_8);
        replies = process.inputReader(UTF_8);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    BuildResponse ask(BuildRequest request) throws IOException {
        try {
            requests.write(Base64.getEncoder().encodeToString(request.encode()) + "\n");
            requests.flush();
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
