package dev.salvo.internal.os;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts the pool's processes, and signals them through a {@link SupervisorShell}, which it replaces if it dies. */
public final class ProcessSupervisor {
    private final TempFolder tempFolder;
    private final @Nullable Identity identity;
    private final Set<ChildProcess> live = new HashSet<>();
    private @Nullable SupervisorShell shell;
    private int suspensions;
    private boolean closed;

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
        signal("QUIT", jvm);
    }

    /** A negative id names a process group. False if that failed, so that the caller must do what it can by itself. */
    synchronized boolean signal(String name, long pid) {
        try {
            runningShell().awaitStart();
        } catch (IOException e) {
            return false;
        }
        return sendCommand(name, pid);
    }

    private synchronized boolean sendCommand(String verb, long pid) {
        try {
            runningShell().send(verb, pid);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private SupervisorShell runningShell() throws IOException {
        if (closed) {
            throw new IOException("the pool has closed");
        }
        if (shell == null || !shell.isAlive()) {
            shell = new SupervisorShell(tempFolder.folder());
            for (ChildProcess child : live) {
                shell.send("watch", child.process().pid());
            }
        }
        return shell;
    }

    public synchronized void close() {
        closed = true;
        if (shell != null) {
            shell.close();
        }
    }
}
