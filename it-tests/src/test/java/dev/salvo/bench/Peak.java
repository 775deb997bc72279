package dev.salvo.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The peak resident megabytes of a command's first process, and of all its processes together.
 *
 * @param outputBytes how much it wrote to standard output
 */
record Peak(long first, long together, long outputBytes) {

    /** Runs a command, and looks at the memory of its processes every 20 ms. It needs Linux. */
    static Peak of(ProcessBuilder command) throws IOException, InterruptedException, ExecutionException {
        Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        FutureTask<Long> output =
                new FutureTask<>(() -> process.getInputStream().transferTo(OutputStream.nullOutputStream()));
        new Thread(output).start();
        long first = 0;
        long together = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            first = Math.max(first, kilobytes(process.pid(), "VmHWM:"));
            together = Math.max(
                    together,
                    kilobytes(process.pid(), "VmRSS:")
                            + process.descendants()
                                    .mapToLong(child -> kilobytes(child.pid(), "VmRSS:"))
                                    .sum());
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException("failed: " + command.command());
        }
        return new Peak(first >> 10, together >> 10, output.get());
    }

    private static long kilobytes(long pid, String field) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + pid + "/status"))) {
            return lines.filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }
}
