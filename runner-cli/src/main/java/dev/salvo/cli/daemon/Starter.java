package dev.salvo.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.Sessions;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Starts a daemon for a key, unless another client has just done so. It is a JVM because a shell can neither lock a file,
 * nor close the descriptors that it does not know of.
 */
public final class Starter {
    static final String READY = "ready";

    static final String PICKS_ANY_JDK = "may pick another JDK each time. Set JAVA_HOME";
    private static final int MAX_DAEMONS = 4;

    /** All that the daemon's own JVM needs. It keeps none of its first client's secrets, and nor does its crash file. */
    private static final Pattern KEPT_VARIABLES = Pattern.compile("PATH|HOME|LANG|LC_.*|LOCPATH|(DY)?LD_LIBRARY_PATH");

    private Starter() {}

    /** Takes the registry's folder, the key, and the daemon's command line. The client's context comes on the input. */
    public static void main(String[] arguments) throws InterruptedException {
        Registry registry = new Registry(Path.of(arguments[0]));
        List<String> command = List.of(arguments).subList(2, arguments.length);
        try {
            byte[] context = System.in.readAllBytes();
            if (!Files.isSameFile(Path.of(command.get(0)), Jdk.ofThisProcess().java())) {
                throw new IOException(command.get(0) + " " + PICKS_ANY_JDK);
            }
            Closeable lock = registry.lock();
            try (lock) {
                startUnlessRunning(registry, arguments[1], command, context);
            }
        } catch (IOException e) {
            System.err.println("salvo: running without a daemon, since none could be started: " + e.getMessage());
            System.exit(1);
        }
    }

    private static void startUnlessRunning(Registry registry, String key, List<String> command, byte[] context)
            throws IOException, InterruptedException {
        List<Registry.Entry> others = registry.living();
        others.removeIf(entry -> !registry.isPublished(Registry.keyOf(entry), entry));
        if (others.stream().anyMatch(entry -> Registry.keyOf(entry).equals(key))) {
            return;
        }
        others.stream()
                .limit(Math.max(0, others.size() + 1 - MAX_DAEMONS))
                .forEach(entry -> registry.withdraw(Registry.keyOf(entry), entry));

        ProcessBuilder builder = daemonProcess(registry.create(), key, command.subList(1, command.size()));
        Process daemon = builder.start();
        try (OutputStream input = daemon.getOutputStream()) {
            input.write(context);
        } catch (IOException ended) {
            // Its output says why.
        }
        BufferedReader output = new BufferedReader(new InputStreamReader(daemon.getInputStream(), UTF_8));
        String complaint = null;
        for (String said = output.readLine(); !READY.equals(said); said = output.readLine()) {
            if (said == null) {
                throw new IOException(Objects.requireNonNullElse(complaint, "its JVM ended"));
            }
            complaint = complaint != null ? complaint : said;
        }
    }

    /** The daemon has no working directory to speak of, so that a relative path cannot reach another client's files. */
    private static ProcessBuilder daemonProcess(Registry.Entry entry, String key, List<String> arguments)
            throws IOException {
        List<String> line = new ArrayList<>();
        line.add(Jdk.ofThisProcess().java().toString());
        line.add("-Duser.dir=/dev/null");
        line.add("-XX:ErrorFile=" + entry.crashFile().toString().replace("%", "%%"));
        line.addAll(arguments);
        line.addAll(List.of(entry.folder().toString(), key));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(new File("/")).redirectErrorStream(true);
        builder.environment()
                .keySet()
                .removeIf(KEPT_VARIABLES.asMatchPredicate().negate());
        if (!Sessions.detachDaemon(builder)) {
            throw new IOException("it takes setsid or perl to keep the terminal's signals from a daemon");
        }
        return builder;
    }
}
