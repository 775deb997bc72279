package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.cli.operands.JobLimits;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ends the command with one line when any of its threads runs out of memory. The supervisor's shell then ends the jobs. */
final class OutOfMemory implements Thread.UncaughtExceptionHandler {
    // Made now, since nothing can be allocated when they are needed.
    private final String message = JobLimits.outOfMemory();
    private final byte[] line = ("salvo: " + message + "\n").getBytes(UTF_8);
    private final OutputStream err = new FileOutputStream(FileDescriptor.err);
    private final @Nullable Consumer<String> clients;

    @SuppressWarnings("unused") // Freed so that the JVM can load the classes that halt it.
    private byte @Nullable [] reserve = new byte[256 << 10];

    /** In a daemon, {@code clients} sends the message to every client. It is null in a command's own JVM. */
    OutOfMemory(@Nullable Consumer<String> clients) {
        this.clients = clients;
    }

    @Override
    public synchronized void uncaughtException(Thread thread, Throwable uncaught) {
        reserve = null;
        for (Throwable cause = uncaught; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                try {
                    if (clients != null) {
                        clients.accept(message);
                    } else {
                        err.write(line);
                    }
                } catch (IOException closed) {
                    // The exit code is left to tell.
                } finally {
                    Runtime.getRuntime().halt(Main.REFUSED);
                }
            }
        }
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        uncaught.printStackTrace();
    }
}
