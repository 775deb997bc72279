package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts the pool's processes, and one shell that sends the signals that Java cannot. If the shell's input ends without
 * {@code goodbye}, the coordinator was killed: it then kills what is left and deletes the temp folder.
 */
public final class ProcessSupervisor {
    /** This form of {@code kill} is the one in which all shells take a group. BusyBox's knows no {@code --}. */
    private static final String SCRIPT = """
            trap '' HUP INT TERM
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

    private final TempFolder tempFolder;
    private final @Nullable Identity identity;
    private final Set<ChildProcess> live = new HashSet<>();
    private @Nullable Process shell;
    private int suspensions;

    public ProcessSupervisor(TempFolder tempFolder, @Nullable Identity identity) {
        this.tempFolder = tempFolder;
        this.identity = identity;
    }

    /** Starts the builder's command as the jobs' user, in a process group of its own unless it uses the terminal. */
    public ChildProcess start(ProcessBuilder builder, Environment environment) throws IOException {
        List<String> command = new ArrayList<>(identity == null ? List.of() : identity.prefix());
        command.addAll(builder.command());
        environment.applyTo(builder).command(command);
        boolean leader = !usesTerminal(builder) && Sessions.detach(builder);
        Process process = builder.start();
        sendCommand("watch", process.pid());
        return track(new ChildProcess(process, leader, this));
    }

    private static boolean usesTerminal(ProcessBuilder builder) {
        List<ProcessBuilder.Redirect> streams =
                List.of(builder.redirectInput(), builder.redirectOutput(), builder.redirectError());
        for (int descriptor = 0; descriptor < streams.size(); descriptor++) {
            if (streams.get(descriptor).equals(ProcessBuilder.Redirect.INHERIT) && Platform.isTerminal(descriptor)) {
                return true;
            }
        }
        return false;
    }

    private synchronized ChildProcess track(ChildProcess child) {
        live.add(child);
        if (suspensions > 0) {
            child.suspend();
        }
        return child;
    }

    synchronized void forget(ChildProcess child) {
        live.remove(child);
        child.resume();
        sendCommand("forget", child.process().pid());
    }

    /** Stops every process, and any that starts later, until {@link #resume} has been called as often. */
    public synchronized void suspend() {
        if (suspensions++ == 0) {
            live.forEach(ChildProcess::suspend);
        }
    }

    public synchronized void resume() {
        if (--suspensions == 0) {
            live.forEach(ChildProcess::resume);
        }
    }

    /** Has a JVM print its threads' stacks. It handles a signal that is sent after this only when it has finished. */
    public void askForStacks(long jvm) {
        sendCommand("QUIT", jvm);
    }

    /** Sends a line to the shell. False if that failed, so that the caller must do what it can by itself. */
    synchronized boolean sendCommand(String verb, long pid) {
        try {
            if (shell == null) {
                ProcessBuilder builder = new ProcessBuilder(
                        "/bin/sh",
                        "-c",
                        SCRIPT,
                        "salvo-supervisor",
                        tempFolder.folder().toString());
                Sessions.detach(builder);
                shell = builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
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
        if (shell != null && sendCommand("goodbye", 0)) {
            ChildProcess.waitFor(shell);
        }
    }
}
