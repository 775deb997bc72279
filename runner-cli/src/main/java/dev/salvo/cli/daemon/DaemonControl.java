package dev.salvo.cli.daemon;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** {@code --status} and {@code --stop}. */
public final class DaemonControl {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);

    private DaemonControl() {}

    /** Lists the user's daemons, and returns the exit code. */
    public static int status(Terminal terminal) {
        StringBuilder table = new StringBuilder();
        for (Registry.Entry entry : living()) {
            Properties description = entry.describe();
            processOf(description)
                    .ifPresent(daemon -> table.append(row(
                            daemon.pid(),
                            daemon.children().filter(DaemonControl::isAgent).count(),
                            memory(Stream.concat(Stream.of(daemon), daemon.descendants())),
                            memory(daemon.descendants().filter(DaemonControl::isMaven)),
                            description.getProperty("java"),
                            new Registry(requireNonNull(entry.folder().getParent())).log())));
        }
        terminal.print(
                table.isEmpty()
                        ? "no daemon is running\n"
                        : row("PID", "AGENTS", "MEMORY", "MAVEN", "JAVA", "LOG") + table);
        return 0;
    }

    /** Ends the user's daemons and the commands in them, waits for that, and returns the exit code. */
    public static int stop(Terminal terminal) {
        List<Registry.Entry> entries = living();
        for (Registry.Entry entry : entries) {
            try {
                Files.write(entry.stop(), new byte[0]);
            } catch (IOException ending) {
                // It has just removed its folder.
            }
        }
        List<ProcessHandle> processes = entries.stream()
                .flatMap(entry -> processOf(entry.describe()).stream())
                .toList();
        long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
        while (entries.stream().anyMatch(Registry.Entry::isAlive)
                || processes.stream().anyMatch(DaemonControl::isDaemon)) {
            if (System.nanoTime() > deadline) {
                processes.stream().filter(DaemonControl::isDaemon).forEach(ProcessHandle::destroyForcibly);
                break;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        terminal.print(
                entries.isEmpty()
                        ? "no daemon is running\n"
                        : "stopped " + entries.size() + (entries.size() == 1 ? " daemon\n" : " daemons\n"));
        return 0;
    }

    /** The launcher names the registries that there are, one to a line. It may name one twice. */
    private static List<Registry.Entry> living() {
        Set<Path> seen = new HashSet<>();
        return System.getProperty("salvo.daemons", "")
                .lines()
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> livingIn(folder).stream())
                .filter(entry -> seen.add(entry.folder().getFileName()))
                .toList();
    }

    private static List<Registry.Entry> livingIn(String folder) {
        Registry registry = new Registry(Path.of(folder));
        try {
            Closeable lock = registry.lock();
            try (lock) {
                return registry.living();
            }
        } catch (IOException e) {
            throw new SalvoException("cannot list the daemons in " + folder + ": " + e.getMessage());
        }
    }

    private static Optional<ProcessHandle> processOf(Properties description) {
        return Optional.ofNullable(description.getProperty("pid"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(DaemonControl::isDaemon);
    }

    /** False too for one that has ended and waits to be reaped. */
    private static boolean isDaemon(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains("-Dsalvo.daemon=true");
    }

    private static boolean isAgent(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains("-XX:CompilerDirectivesFile=");
    }

    private static boolean isMaven(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains(" -Dsalvo.maven ");
    }

    /** The resident memory of the processes, or a dash if there are none. */
    private static String memory(Stream<ProcessHandle> processes) {
        List<ProcessHandle> all = processes.toList();
        if (all.isEmpty()) {
            return "-";
        }
        long kibibytes = 0;
        for (ProcessHandle process : all) {
            try {
                kibibytes += ProcessTable.HAS_PROC
                        ? Long.parseLong(ProcessTraits.status(Long.toString(process.pid()), "VmRSS"))
                        : ProcessTable.residentKibibytes(process.pid());
            } catch (IOException ended) {
                // It takes none.
            }
        }
        return kibibytes / 1024 + " MiB";
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "%-8s  %6s  %9s  %9s  %-8s  %s\n", cells);
    }
}
