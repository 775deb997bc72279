package dev.salvo.cli.daemon;

import dev.salvo.internal.protocol.ProcessTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a process hands down to its children beyond the context that a shell can tell, as Linux shows it. */
final class ProcessTraits {
    static final boolean KNOWN = ProcessTable.HAS_PROC;

    private static final List<String> NAMESPACES = List.of("cgroup", "ipc", "mnt", "net", "time", "user", "uts");
    private static final List<String> IN_STATUS =
            List.of("Uid", "Gid", "Groups", "Cap", "NoNewPrivs", "Seccomp", "Cpus_allowed:", "Mems_allowed:");

    /** Of {@code stat}, counted from the field after the command's name. */
    private static final int NICE = 16;

    private static final int SCHEDULING_POLICY = 38;

    /** HUP, INT and TERM. */
    private static final long STOPPING_SIGNALS = 1 | 1 << 1 | 1 << 14;

    private ProcessTraits() {}

    /** Words that are equal for processes whose children would be alike. */
    static String of(String pid) throws IOException {
        Path process = Path.of("/proc", pid);
        StringBuilder traits = new StringBuilder();
        for (String name : NAMESPACES) {
            Path link = process.resolve("ns/" + name);
            traits.append(Files.isSymbolicLink(link) ? Files.readSymbolicLink(link) : "");
        }
        for (String line : read(process.resolve("status")).split("\n", -1)) {
            for (String start : IN_STATUS) {
                traits.append(line.startsWith(start) ? line : "");
            }
        }
        String stat = read(process.resolve("stat"));
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return String.join(
                " ",
                traits,
                fields[NICE],
                fields[SCHEDULING_POLICY],
                String.valueOf(identity(process.resolve("root"))),
                readIfPossible(process.resolve("cgroup")),
                readIfPossible(process.resolve("attr/current")));
    }

    /** Which of the signals that stop jobs the process ignores, a bit for each. */
    static long ignoredSignals(String pid) throws IOException {
        return Long.parseUnsignedLong(status(pid, "SigIgn"), 16) & STOPPING_SIGNALS;
    }

    /** The first word of a line of {@code status}, or "0". */
    static String status(String pid, String name) throws IOException {
        return read(Path.of("/proc", pid, "status"))
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1).strip().split(" ", -1)[0])
                .findFirst()
                .orElse("0");
    }

    /** The device and inode behind a path, or null if there is none. */
    static @Nullable Object identity(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (IOException gone) {
            return null;
        }
    }

    private static String readIfPossible(Path file) {
        try {
            return read(file);
        } catch (IOException notOnThisKernel) {
            return "";
        }
    }

    private static String read(Path file) throws IOException {
        return Request.text(Files.readAllBytes(file));
    }
}
