package dev.salvo.bench;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A suite's folder, and the stopwatch. Every side is a shell command, timed as a whole process. */
final class Bench implements AutoCloseable {
    static final Path PROJECT = Path.of(System.getProperty("salvo.project"));

    /** How often Salvo's side runs. Peers, which are slow, choose their own number. */
    static final int RUNS = Integer.getInteger("runs", 5);

    private final Path folder = Files.createTempDirectory("salvo-bench");
    private final Table table;

    /** The median time of a command, and the file that holds its last standard output. */
    record Timed(double seconds, Path output) {

        /** The time of the whole, where the command ran a sample of it. */
        Timed times(double factor) {
            return new Timed(seconds * factor, output);
        }

        List<String> sortedLines() throws IOException {
            try (Stream<String> lines = Files.lines(output)) {
                return lines.sorted().toList();
            }
        }
    }

    Bench(Table table) throws IOException {
        this.table = table;
    }

    Path folder() {
        return folder;
    }

    /** Writes numbered copies of a workload template, with {@code @N@} replaced, to the pattern's paths. */
    void generate(String template, int count, String pathPattern) throws IOException {
        String text = Files.readString(
                PROJECT.resolve("it-tests/src/test/resources/workloads").resolve(template));
        for (int n = 1; n <= count; n++) {
            write(pathPattern.formatted(n), text.replace("@N@", Integer.toString(n)));
        }
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /**
     * A shell command that runs a peer on each line of a listing, two at a time. Each process writes to a file of its own,
     * since two that shared one would tear each other's lines.
     */
    static String twoAtATime(String listing, String peer) {
        return "d=$(mktemp -d peer.XXXXXX) && " + listing + " | xargs -P2 -n1 sh -c 'exec " + peer
                + " \"$1\" >\"$0/$$\"' $d && cat $d/*";
    }

    /** Times a command of Salvo's with nothing compiled before. */
    Timed cold(String command) throws IOException, InterruptedException {
        return time(RUNS, "rm -rf cache/compiled cache/builds", command);
    }

    /** Times a command of Salvo's after it has run once. */
    Timed cached(String command) throws IOException, InterruptedException {
        run(command);
        return time(RUNS, command);
    }

    Timed time(int runs, String command) throws IOException, InterruptedException {
        return time(runs, ":", command);
    }

    Timed time(int runs, String before, String command) throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        Path output = run(":");
        for (int i = 0; i < runs; i++) {
            Files.delete(output);
            run(before);
            long start = System.nanoTime();
            output = run(command);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new Timed(seconds[runs / 2], output);
    }

    /**
     * The peak resident megabytes of a command's first process, and of all its processes together.
     *
     * @param outputBytes how much it wrote to standard output
     */
    record Peak(long first, long together, long outputBytes) {}

    /** Runs a command, and looks at the memory of its processes every 20 ms. It needs Linux. */
    Peak peak(String command) throws IOException, InterruptedException {
        Process process =
                shell(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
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
            throw new IllegalStateException("failed: " + command);
        }
        try {
            return new Peak(first >> 10, together >> 10, output.get());
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        }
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

    /** Adds a finding that is no comparison. */
    void note(String text) {
        table.notes().add(text);
    }

    /** Runs a shell command that must succeed, and returns the file of its standard output. */
    Path run(String command) throws IOException, InterruptedException {
        Path output = Files.createTempFile(folder, "out", ".txt");
        Path errors = folder.resolve("errors.txt");
        if (shell(command)
                        .redirectOutput(output.toFile())
                        .redirectError(errors.toFile())
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException("failed: " + command + "\n" + Files.readString(errors));
        }
        return output;
    }

    /** A shell command with this JDK and the built {@code salvo} on its path, and a cache of its own. */
    ProcessBuilder shell(String command) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"));
        String jdk = System.getProperty("java.home");
        builder.environment().put("JAVA_HOME", jdk);
        builder.environment()
                .put(
                        "PATH",
                        jdk + "/bin:" + PROJECT.resolve("runner-cli/target/salvo/bin") + ":" + System.getenv("PATH"));
        builder.environment().put("SALVO_CACHE_DIR", folder.resolve("cache").toString());
        return builder;
    }

    /** Whether a peer is installed. If not, it says that the peer's rows are left out. */
    boolean has(String tool) throws IOException, InterruptedException {
        boolean found = shell("command -v " + tool)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
        if (!found) {
            System.err.println(tool + " is not installed; its rows are left out");
        }
        return found;
    }

    /** Adds a row, once the two sides have been seen to print the same lines. */
    void compare(String workload, String peerName, Timed peer, Timed salvo, double target) throws IOException {
        if (!peer.sortedLines().equals(salvo.sortedLines())) {
            throw new IllegalStateException("the outputs differ: " + workload + ", against " + peerName);
        }
        row(workload, peerName, peer.seconds(), salvo.seconds(), target);
    }

    /** Adds a row for a peer that ran a sample, once Salvo has been seen to print every line of that. */
    void compareSample(String workload, String peerName, Timed peer, Timed salvo, double target) throws IOException {
        List<String> sample = peer.sortedLines();
        if (sample.isEmpty() || !new HashSet<>(salvo.sortedLines()).containsAll(sample)) {
            throw new IllegalStateException("the outputs differ: " + workload + ", against " + peerName);
        }
        row(workload, peerName, peer.seconds(), salvo.seconds(), target);
    }

    /** Adds a row whose results the suite has checked by itself. */
    void row(String workload, String peerName, double peerSeconds, double salvoSeconds, double target) {
        table.add(new Table.Row(workload, peerName, peerSeconds, salvoSeconds, target));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        }
    }
}
