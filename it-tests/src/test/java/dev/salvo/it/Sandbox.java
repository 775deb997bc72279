package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A test's own folder and cache, in which it runs the built command. Register it with {@code @RegisterExtension}; it
 * ends the processes that the test started and removes the folder.
 */
final class Sandbox implements BeforeEachCallback, AfterEachCallback {
    static final Path PROJECT = Path.of(System.getProperty("salvo.project"));
    static final Path DISTRIBUTION = PROJECT.resolve("runner-cli/target/salvo");
    static final Path SALVO = DISTRIBUTION.resolve("bin/salvo");

    /** The JDK under test: {@code -Dsalvo.jdk}, or else the one that runs the tests. */
    static final Path JDK = Path.of(System.getProperty("salvo.jdk", System.getProperty("java.home")));

    /** Whether every command asks for a daemon: {@code -Dsalvo.withDaemon}. */
    static final boolean WITH_DAEMON = Boolean.getBoolean("salvo.withDaemon");

    private final Map<String, String> environment = new HashMap<>();
    private final List<Running> started = new ArrayList<>();
    private Path root;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        root = Files.createTempDirectory("it").toRealPath();
        Files.createDirectories(folder());
        environment.put("JAVA_HOME", JDK.toString());
        environment.put("SALVO_CACHE_DIR", cache().toString());
        environment.put("LC_ALL", "C.UTF-8");
        // A daemon ends when its folder goes.
        environment.put(
                "SALVO_DAEMON_DIR", Files.createDirectories(runtimeFolder()).toString());
        environment.put("SALVO_OPTS", ProcessTable.PORTABLE ? "-D" + ProcessTable.PORTABLE_PROPERTY + "=true" : null);
        environment.put("SALVO_DAEMON", WITH_DAEMON ? "true" : null);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        started.forEach(Running::destroy);
        try {
            TempFolder.deleteTree(root);
        } catch (IOException stillInUse) {
            // A process that was just killed may have written one more file.
        }
    }

    /** The release of the JDK under test, such as 17. */
    static int release() {
        try {
            return Integer.parseInt(
                    Files.readString(JDK.resolve("release")).replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The working directory of the commands. */
    Path folder() {
        return root.resolve("work");
    }

    Path cache() {
        return root.resolve("cache");
    }

    Path runtimeFolder() {
        return root.resolve("run");
    }

    Path path(String name) {
        return folder().resolve(name);
    }

    /** Sets a variable for later commands. Null removes it. */
    Sandbox env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** For a test that looks at the command's own JVM. */
    Sandbox withoutDaemon() {
        return env("SALVO_DAEMON", null);
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            Files.createDirectories(path(name).getParent());
            return Files.write(path(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String read(String name) {
        try {
            return Files.readString(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Writes {@code <name>.java} with the statements as its {@code main}. They may call {@code touch(file)}, {@code
     * await(file)}, {@code pid()} and {@code hang()}.
     */
    Path script(String name, String statements) {
        return write(name + ".java", """
                import java.io.*;
                import java.nio.file.*;
                import java.util.*;
                class Main {
                    public static void main(String[] args) throws Exception {
                        %s
                    }
                    static void touch(String file) throws Exception { Files.writeString(Path.of(file), ""); }
                    static void await(String file) throws Exception { while (!Files.exists(Path.of(file))) Thread.sleep(5); }
                    static long pid() { return ProcessHandle.current().pid(); }
                    static void hang() throws Exception { Thread.sleep(600_000); }
                }
                """.formatted(statements));
    }

    /** Runs the command to its end, with empty input. */
    Ended salvo(String... arguments) {
        return run(command(arguments));
    }

    Running start(String... arguments) {
        return launch(command(arguments));
    }

    private static List<String> command(String... arguments) {
        return Stream.concat(Stream.of(SALVO.toString()), Arrays.stream(arguments))
                .toList();
    }

    /** Without {@code /proc}, a daemon cannot pass a pipe on to a process, and would send back every lone shell command. */
    private Ended run(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        return launch(ProcessTable.PORTABLE ? builder.redirectInput(new File("/dev/null")) : builder)
                .finish();
    }

    /** Runs a shell command in which {@code $SALVO} is the command under test. */
    Ended shell(String command) {
        return env("SALVO", SALVO.toString()).run(List.of("sh", "-c", command));
    }

    /** Starts a command of bash's on a pseudo-terminal, whose screen is the standard output, and whose keys the input. */
    Running onTerminal(String command) {
        return env("SALVO", SALVO.toString())
                .env("SHELL", "/bin/bash")
                .env("TERM", "xterm")
                .env("CLICOLOR_FORCE", null)
                .launch(List.of("env", "--default-signal", "script", "-qefc", command, "/dev/null"));
    }

    Running launch(List<String> command) {
        return launch(new ProcessBuilder(command));
    }

    private Running launch(ProcessBuilder builder) {
        builder.directory(folder().toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SALVO_") || name.endsWith("_COLOR"));
        environment.forEach((name, value) -> builder.environment().compute(name, (key, old) -> value));
        Running running = new Running(builder);
        started.add(running);
        return running;
    }

    /** The report that a run wrote to {@code report.json}. */
    Report report() {
        return Report.parse(read("report.json"));
    }

    /** Waits until a job has made the file. */
    void awaitFile(String name) {
        Running.until(() -> Files.exists(path(name)), () -> "the file " + name);
    }
}
