package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts the pool's processes, and keeps one small shell beside them. The shell sends the signals that Java cannot. If
 * its input ends without a goodbye, the coordinator was killed, and it kills what is left and removes the scratch folder.
 */
public final class ProcessSupervisor {
    private static final String SCRIPT = """
            trap '' HUP INT TERM
            live=' '
            while read -r verb pid; do
              case $verb in
                watch) live="$live$pid " ;;
                forget) case $live in *" $pid "*) live="${live%% $pid *} ${live#* $pid }" ;; esac ;;
                goodbye) exit ;;
                *) kill -s "$verb" -- "$pid" || kill -s "$verb" "${pid#-}" ;;
              esac
            done
            for pid in $live; do kill -s KILL -- "-$pid" || kill -s KILL "$pid"; done
            rm -rf -- "$1"
            """;

    private final TempFolder tempFolder;
    private final @Nullable Identity identity;
    private @Nullable Process shell;

    public ProcessSupervisor(TempFolder tempFolder, @Nullable Identity identity) {
        this.tempFolder = tempFolder;
        this.identity = identity;
    }

    /** Starts the builder's command as the jobs' user, in a process group of its own unless it reads the terminal. */
    public ChildProcess start(ProcessBuilder builder, @Nullable Path directory, Map<String, String> environment)
            throws IOException {
        boolean interactive =
                builder.redirectInput().equals(ProcessBuilder.Redirect.INHERIT) && Platform.stdinIsTerminal();
        List<String> command = new ArrayList<>(interactive ? List.of() : Platform.detach());
        boolean leader = !command.isEmpty();
        if (identity != null) {
            command.addAll(identity.prefix());
        }
        command.addAll(builder.command());
        Platform.restoreLocale(builder);
        if (directory != null) {
            builder.directory(directory.toFile()).environment().put("PWD", directory.toString());
        }
        if (!environment.isEmpty()) {
            builder.environment().putAll(environment);
        }
        Process process = builder.command(command).start();
        tell("watch", process.pid());
        return new ChildProcess(process, leader, this);
    }

    /** False if the shell could not be told, so that the caller has to do what it can by itself. */
    synchronized boolean tell(String verb, long pid) {
        try {
            if (shell == null) {
                List<String> command = new ArrayList<>(Platform.detach());
                command.addAll(List.of(
                        "/bin/sh",
                        "-c",
                        SCRIPT,
                        "salvo-warden",
                        tempFolder.folder().toString()));
                shell = new ProcessBuilder(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
            shell.getOutputStream().write((verb + " " + pid + "\n").getBytes(UTF_8));
            shell.getOutputStream().flush();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public synchronized void close() {
        if (shell != null && tell("goodbye", 0)) {
            ChildProcess.waitFor(shell);
        }
    }
}
