package dev.salvo.internal.pool;

import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.Message;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files behind an agent's own stdout and stderr. It forwards them while alive; the rest is read at exit. */
final class RawFiles {
    private static final int MAX_UNREAD_BYTES = 1 << 20;

    private final Path stdout;
    private final Path stderr;
    private long stdoutRead;
    private long stderrRead;

    RawFiles(TempFolder tempFolder) throws IOException {
        stdout = tempFolder.shareWithJobs(tempFolder.newFile("stdout"));
        stderr = tempFolder.shareWithJobs(tempFolder.newFile("stderr"));
    }

    Path stdout() {
        return stdout;
    }

    Path stderr() {
        return stderr;
    }

    ProcessBuilder redirect(ProcessBuilder agent) {
        return agent.redirectOutput(ProcessBuilder.Redirect.appendTo(stdout.toFile()))
                .redirectError(ProcessBuilder.Redirect.appendTo(stderr.toFile()));
    }

    /** Drops notes such as "Picked up JAVA_TOOL_OPTIONS", which belong to no job. */
    void discardStartupOutput() {
        for (Path file : List.of(stdout, stderr)) {
            try {
                new FileOutputStream(file.toFile()).close();
            } catch (IOException e) {
                // The first job gets them, as it would in a JVM of its own.
            }
        }
    }

    void note(Message.Output output) {
        if (output.raw() && output.error()) {
            stderrRead += output.bytes().length;
        } else if (output.raw()) {
            stdoutRead += output.bytes().length;
        }
    }

    byte[] unread(boolean error) {
        try (InputStream in = new FileInputStream((error ? stderr : stdout).toFile())) {
            in.skipNBytes(error ? stderrRead : stdoutRead);
            return in.available() == 0 ? new byte[0] : in.readNBytes(MAX_UNREAD_BYTES);
        } catch (IOException e) {
            return new byte[0];
        }
    }

    void delete() {
        try {
            Files.delete(stdout);
            Files.delete(stderr);
        } catch (IOException e) {
            // They go with the temp folder.
        }
    }
}
