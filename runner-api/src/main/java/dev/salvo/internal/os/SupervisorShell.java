package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A shell that sends the signals that Java cannot. If its input ends without {@code goodbye}, the coordinator was killed: it
 * then kills the processes that it watches and deletes the temp folder.
 */
final class SupervisorShell {
    /** This form of {@code kill} is the one in which all shells take a group. BusyBox's knows no {@code --}. */
    private static final String SCRIPT = """
            trap '' HUP INT TERM
            echo
            live=' '
            while read -r verb pid; do
              case $verb in
                watch) live="$live$pid " ;;
                forget) case $live in *" $pid "*) live="${live%% $pid *} ${live#* $pid }" ;; esac ;;
                goodbye) exit ;;
                *) kill "-$verb" "$pid" || kill "-$verb" "${pid#-}" ;;
              esac
            done
            for pid in $live; do kill -KILL "-$pid" || kill -KILL "$pid"; done
            rm -rf -- "$1"
            """;

    /** The wait has an end because Ctrl-Z may have stopped the shell as it started. */
    private static final long START_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Process process;
    private boolean awaited;

    SupervisorShell(Path tempFolder) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", SCRIPT, "salvo-supervisor", tempFolder.toString());
        Sessions.detach(builder);
        process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    /** Waits until the shell has started or died. Before it has left the terminal's process group, Ctrl-C kills it. */
    void awaitStart() throws IOException {
        InputStream output = process.getInputStream();
        long began = System.nanoTime();
        while (!awaited && output.available() == 0 && process.isAlive() && System.nanoTime() - began < START_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        awaited = true;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** @param verb {@code watch}, {@code forget}, or the name of a signal, which a negative id sends to a process group */
    void send(String verb, long pid) throws IOException {
        process.getOutputStream().write((verb + " " + pid + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    void close() {
        try {
            send("goodbye", 0);
            ChildProcess.waitFor(process);
        } catch (IOException dead) {
            // There is nothing to wait for.
        }
    }
}
