package dev.salvo.bench;

import dev.salvo.internal.os.TempFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A suite's folder, and the stopwatch. Every side is a shell command, timed as a whole process. */
final class Bench implements AutoCloseable {
    static final Path PROJECT = Path.of(System.getProperty("salvo.project"));

    /** How often each side runs. */
    static final int RUNS = Integer.getInteger("runs", 3);

    private final Path folder = Files.createTempDirectory("salvo-bench");
    private final Table table;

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

    /** A command of Salvo's, with nothing compiled before. */
    Side cold(String command) {
        return new Side(() -> {
            run("rm -rf cache/compiled cache/builds");
            return time(command);
        });
    }

    /** A command of Salvo's, which is run once now to fill the cache. */
    Side cached(String command) throws IOException, InterruptedException {
        run(command);
        return side(command);
    }

    Side side(String command) {
        return new Side(() -> time(command));
    }

    Side.Timed time(String command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Path output = run(command);
        return new Side.Timed((System.nanoTime() - start) / 1e9, output);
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
        builder.environment().put("SALVO_DAEMON_DIR", folder.toString());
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
    void compare(String workload, String peerName, Side peer, Side salvo, double target) throws IOException {
        if (!salvo.agreesWith(peer)) {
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
        TempFolder.deleteTree(folder);
    }
}
