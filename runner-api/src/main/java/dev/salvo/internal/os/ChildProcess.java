package dev.salvo.internal.os;

import dev.salvo.Signal;
import dev.salvo.internal.protocol.ProcessTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A process that the pool started, with its descendants. */
public final class ChildProcess {
    private static final long POLL_NANOS = 5_000_000;
    private static final int POLLS_AFTER_KILL = 200;

    private final Process process;
    private final boolean leader;
    private final ProcessSupervisor supervisor;

    /** Its descendants when it was signalled. Once it has died they are orphans, and cannot be found. */
    private final Set<ProcessHandle> signalled = ConcurrentHashMap.newKeySet();

    /** The groups and processes that wait for {@code SIGCONT}. The supervisor guards it. */
    private final List<Long> suspended = new ArrayList<>(0);

    private volatile @Nullable Signal sent;

    ChildProcess(Process process, boolean leader, ProcessSupervisor supervisor) {
        this.process = process;
        this.leader = leader;
        this.supervisor = supervisor;
    }

    public Process process() {
        return process;
    }

    /** Signals the whole tree, each process once. */
    public void signal(Signal signal) {
        if (process.isAlive()) {
            process.descendants().forEach(signalled::add);
        }
        sent = signal;
        send(signal, process.toHandle(), leader);
        for (ProcessHandle descendant : signalled) {
            if (descendant.isAlive() && !(leader && isInGroup(descendant))) {
                send(signal, descendant, false);
            }
        }
    }

    /**
     * Stops the whole tree. It takes {@code SIGSTOP}, since a group that has no terminal ignores {@code SIGTSTP}. A process
     * in the coordinator's own group is left alone: Ctrl-Z reaches it, and it may have a screen to put back first.
     */
    void suspend() {
        if (leader) {
            stop(-process.pid());
            process.descendants()
                    .filter(descendant -> !isInGroup(descendant))
                    .forEach(descendant -> stop(descendant.pid()));
        }
    }

    void resume() {
        suspended.forEach(target -> supervisor.signal("CONT", target));
        suspended.clear();
    }

    private boolean isInGroup(ProcessHandle descendant) {
        ProcessTable.Row row = ProcessTable.of(descendant.pid());
        return row != null && row.group() == process.pid();
    }

    private void stop(long target) {
        suspended.add(target);
        supervisor.signal("STOP", target);
    }

    /** Kills the process alone. Its children live on, as they would after its exit. */
    public void killAlone() {
        process.toHandle().destroyForcibly();
    }

    /** Waits for the exit status. A tree that was signalled is waited for as a whole, and nothing of it survives. */
    public int await() {
        int status = waitFor(process);
        if (sent != null) {
            for (int polls = 0; polls < POLLS_AFTER_KILL && signalled.stream().anyMatch(ProcessTable::isRunning); ) {
                LockSupport.parkNanos(POLL_NANOS);
                polls += sent == Signal.KILL ? 1 : 0;
            }
            signal(Signal.KILL);
        }
        return status;
    }

    /** Stops the supervisor from watching this pid, before the system can reuse it. */
    public void release() {
        supervisor.forget(this);
    }

    /**
     * The signal behind the exit status of a plain JVM, or null if it chose the status itself. A JVM that exits removes
     * its performance data file, and one that crashes leaves a log.
     */
    public @Nullable Signal signalOfJvm(int status, Path directory, @Nullable Identity jobUser) {
        // Another user's JVM keeps the file under a name that is not known here.
        boolean killed = jobUser != null
                ? status == Signal.KILL.exitCode()
                : Files.exists(Platform.perfDataFolder().resolve(Long.toString(process.pid())));
        boolean crashed = Files.exists(directory.resolve("hs_err_pid" + process.pid() + ".log"));
        return killed || crashed ? signalOf(status) : null;
    }

    /** The signal that a shell would read into an exit status, or null. */
    public static @Nullable Signal signalOf(int status) {
        for (Signal signal : Signal.values()) {
            if (signal.exitCode() == status) {
                return signal;
            }
        }
        return null;
    }

    private void send(Signal signal, ProcessHandle target, boolean group) {
        if (!supervisor.signal(signal.name(), group ? -target.pid() : target.pid())) {
            target.destroyForcibly();
        }
    }

    static int waitFor(Process process) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return process.waitFor();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
