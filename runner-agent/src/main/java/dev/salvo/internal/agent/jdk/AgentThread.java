package dev.salvo.internal.agent.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** A thread of the agent itself, as opposed to one that a job started. */
public final class AgentThread extends Thread {
    private static final ThreadGroup GROUP = Thread.currentThread().getThreadGroup();

    public AgentThread(String name, Runnable task) {
        super(GROUP, task, "salvo-" + name, 0, false);
        setDaemon(true);
        setContextClassLoader(AgentThread.class.getClassLoader());
        setUncaughtExceptionHandler((thread, e) -> fail(e));
    }

    /** Ends an agent that has lost one of its threads. The coordinator shows the message to the user. */
    public static void fail(Throwable cause) {
        try {
            new FileOutputStream(FileDescriptor.err)
                    .write(("salvo: the agent failed: " + cause + "\n").getBytes(UTF_8));
        } catch (IOException | OutOfMemoryError cannotWrite) {
            // Only the exit code is left to report the failure.
        } finally {
            Shutdown.halt(1);
        }
    }
}
