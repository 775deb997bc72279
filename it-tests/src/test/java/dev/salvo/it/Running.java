package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A command that a test has started, whose output is gathered as it comes. */
final class Running {
    /** Only a hang takes this long. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final List<Thread> readers;

    Running(ProcessBuilder builder) {
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        readers = List.of(gather(process.getInputStream(), out), gather(process.getErrorStream(), err));
    }

    /** Waits for a condition that no event announces. */
    static void until(BooleanSupplier condition, Supplier<String> what) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("gave up waiting for " + what.get());
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    /** Whether the process exists and is more than an entry that waits to be reaped. */
    static boolean isRunning(long pid) {
        try {
            return !Files.readString(Path.of("/proc/" + pid + "/stat")).contains(") Z ");
        } catch (IOException goneOrNoProc) {
            return ProcessHandle.of(pid).isPresent();
        }
    }

    static void awaitGone(long pid) {
        until(() -> !isRunning(pid), () -> "process " + pid + " to end");
    }

    /** Waits until the process has used no CPU time for a fifth of a second. */
    static void awaitIdle(long pid) {
        ProcessHandle process = ProcessHandle.of(pid).orElseThrow();
        until(
                () -> {
                    Duration used = process.info().totalCpuDuration().orElseThrow();
                    LockSupport.parkNanos(200_000_000);
                    return process.info().totalCpuDuration().orElseThrow().equals(used);
                },
                () -> "process " + pid + " to be idle");
    }

    /** Signals a process that the test started, directly or through Salvo. */
    static void signal(String name, long pid) {
        assertThat(new Running(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid))
                        .finish()
                        .exitCode())
                .isZero();
    }

    void signal(String name) {
        signal(name, process.pid());
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits until standard output holds the text, and returns all of it so far. */
    String awaitOut(String text) {
        return await(out, text);
    }

    String awaitErr(String text) {
        return await(err, text);
    }

    Running type(String text) {
        try {
            process.getOutputStream().write(text.getBytes(UTF_8));
            process.getOutputStream().flush();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the input and waits for the command. */
    Ended finish() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        until(this::isOver, () -> "the command to end\n" + out + err);
        return new Ended(process.exitValue(), out.toByteArray(), err.toByteArray());
    }

    void destroy() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    private boolean isOver() {
        return !process.isAlive() && readers.stream().noneMatch(Thread::isAlive);
    }

    private String await(ByteArrayOutputStream stream, String text) {
        until(() -> isOver() || stream.toString(UTF_8).contains(text), () -> "'" + text + "' in\n" + out + err);
        assertThat(stream.toString(UTF_8)).as("stderr: %s", err).contains(text);
        return stream.toString(UTF_8);
    }

    private static Thread gather(InputStream from, OutputStream to) {
        Thread reader = new Thread(() -> {
            try (from) {
                from.transferTo(to);
            } catch (IOException destroyed) {
                // The test is over.
            }
        });
        reader.setDaemon(true);
        reader.start();
        return reader;
    }
}
