package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;

/** What the tests of calls have in common. Those that take names run in agents, and meet through files. */
final class Futures {
    /** An exception whose {@code toString} throws. */
    static final class Speechless extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Override
        public String getMessage() {
            throw new UnsupportedOperationException();
        }
    }

    private Futures() {}

    /** Waits for the future, which must fail, and returns the cause. */
    static Throwable failureOf(CompletableFuture<?> future) {
        Throwable failure = future.handle((value, thrown) -> thrown).join();
        assertThat(failure).as("the failure").isNotNull();
        return failure instanceof CompletionException ? failure.getCause() : failure;
    }

    /** Throws any exception undeclared, as code in Kotlin or Groovy may. */
    @SuppressWarnings("unchecked")
    static <T, E extends Throwable> T sneak(Throwable failure) throws E {
        throw (E) failure;
    }

    static long pid() {
        return ProcessHandle.current().pid();
    }

    static <T> T exit(int code) {
        System.exit(code);
        return null;
    }

    static <T> T crash() throws Exception {
        new ProcessBuilder("sh", "-c", "kill -s KILL " + pid()).start();
        return spin();
    }

    /** Never returns, and heeds no interrupt. */
    static <T> T spin() {
        while (true) {
            LockSupport.park();
        }
    }

    /** Writes this process's number to the file, and never returns. */
    static <T> T announceAndSpin(String file) throws IOException {
        Files.move(Files.writeString(Path.of(file + ".new"), Long.toString(pid())), Path.of(file));
        return spin();
    }

    /** Waits for the file of {@link #announceAndSpin}, and returns the process. */
    static long announced(String file) throws IOException {
        await(file);
        return Long.parseLong(Files.readString(Path.of(file)));
    }

    /** Makes one file and waits for another, so that two tasks which meet must have run at once. */
    static String meet(String mine, String other) throws IOException {
        Files.createFile(Path.of(mine));
        await(other);
        return Path.of(mine).getFileName().toString();
    }

    static void await(String file) {
        Running.until(() -> Files.exists(Path.of(file)), () -> "the file " + file);
    }
}
