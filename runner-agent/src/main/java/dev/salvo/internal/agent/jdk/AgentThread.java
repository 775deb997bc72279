package dev.salvo.internal.agent.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** A thread of the agent itself, as opposed to one that a job started. */
public final class AgentThread extends Thread {
    private static final ThreadGroup GROUP = Thread.currentThread().getThreadGroup();

    // Made ahead, since there may be no memory left when they are needed.
    private static final FileOutputStream STDERR = new FileOutputStream(FileDescriptor.err);
    private static final byte[] OUT_OF_MEMORY = "salvo: the agent ran out of memory\n".getBytes(UTF_8);

    public AgentThread(String name, Runnable task) {
        super(GROUP, task, "salvo-" + name, 0, false);
        setDaemon(true);
        setContextClassLoader(AgentThread.class.getClassLoader());
        setUncaughtExceptionHandler((thread, e) -> fail(e));
    }

    /** Ends an agent that has lost one of its threads. The coordinator shows the message to the user. */
    public static void fail(Throwable cause) {
        try {
            STDERR.write(
                    cause instanceof OutOfMemoryError
                            ? OUT_OF_MEMORY
                            : ("salvo: the agent failed: " + cause + "\n").getBytes(UTF_8));
        } catch (IOException | OutOfMemoryError cannotWrite) {
            // Only the exit code is left to report the failure.
        } finally {
            halt();
        }
    }

    /** Even a halt takes a little memory. An agent that lived on without the lost thread would hang its jobs. */
    private static void halt() {
        while (true) {
            try {
                Shutdown.halt(1);
            } catch (OutOfMemoryError notYet) {
                // The job may let go of some, or the coordinator ends the agent for its silence.
            }
        }
    }
}
