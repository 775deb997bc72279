package dev.salvo.internal.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What Java does not tell of the system's processes. It comes from {@code /proc}, or else from {@code ps}. */
public final class ProcessTable {
    /** If this property is true, Salvo does without {@code /proc} and {@code setsid}, as it has to on macOS. */
    public static final String PORTABLE_PROPERTY = "salvo.portable";

    public static final boolean PORTABLE = Boolean.getBoolean(PORTABLE_PROPERTY);

    /** Whether Salvo may use Linux's {@code /proc}. */
    public static final boolean HAS_PROC = !PORTABLE && new File("/proc/self/stat").exists();

    /**
     * One process.
     *
     * @param foreground the group that has its terminal, or less than 1 if it has no terminal
     * @param ended whether it only waits to be reaped
     */
    public record Row(long pid, long parent, long group, long foreground, boolean ended) {}

    private ProcessTable() {}

    /** Null if there is no such process, or nothing can be found out. */
    public static @Nullable Row of(long pid) {
        if (HAS_PROC) {
            return fromProc(Long.toString(pid));
        }
        List<Row> rows = fromPs(List.of("-p", Long.toString(pid)));
        return rows.isEmpty() ? null : rows.get(0);
    }

    public static @Nullable Row ofThisProcess() {
        return of(ProcessHandle.current().pid());
    }

    /** Unlike {@code isAlive}, false for a process that has ended and that nobody reaps, as happens in containers. */
    public static boolean isRunning(ProcessHandle process) {
        Row row = process.isAlive() ? of(process.pid()) : null;
        return row != null ? !row.ended() : process.isAlive();
    }

    /** It is empty if nothing can be found out. */
    public static List<Row> all() {
        if (!HAS_PROC) {
            return fromPs(List.of("-A"));
        }
        List<Row> rows = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
            Row row = Character.isDigit(name.charAt(0)) ? fromProc(name) : null;
            if (row != null) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static @Nullable Row fromProc(String pid) {
        try (InputStream in = new FileInputStream("/proc/" + pid + "/stat")) {
            String line = new String(in.readNBytes(256), ISO_8859_1);
            // The command's name comes before these, and may hold any character.
            String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", 7);
            return fields.length < 7 ? null : row(pid, fields[1], fields[2], fields[5], fields[0]);
        } catch (IOException gone) {
            return null;
        }
    }

    /** The resident memory of a process in KiB, according to {@code ps}. It is 0 if there is no such process. */
    public static long residentKibibytes(long pid) {
        List<String[]> lines = ps(List.of("-p", Long.toString(pid)), "rss");
        return lines.isEmpty() || !lines.get(0)[1].matches("[0-9]+") ? 0 : Long.parseLong(lines.get(0)[1]);
    }

    private static List<Row> fromPs(List<String> selection) {
        List<Row> rows = new ArrayList<>();
        for (String[] fields : ps(selection, "ppid", "pgid", "tpgid", "stat")) {
            Row row = row(fields[0], fields[1], fields[2], fields[3], fields[4]);
            if (row != null) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** The id and then these columns, for each selected process but {@code ps} itself. */
    private static List<String[]> ps(List<String> selection, String... columns) {
        List<String> command = new ArrayList<>(List.of("/bin/ps", "-o", "pid="));
        command.addAll(selection);
        for (String column : columns) {
            // To BSD's ps, all that follows = in one option may be a single heading.
            command.addAll(List.of("-o", column + "="));
        }
        List<String[]> lines = new ArrayList<>();
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            builder.environment().clear();
            Process ps = builder.start();
            ps.getOutputStream().close();
            try (InputStream in = ps.getInputStream()) {
                for (String line : new String(in.readAllBytes(), ISO_8859_1).split("\n", -1)) {
                    String[] fields = line.strip().split(" +", -1);
                    if (fields.length == 1 + columns.length && !fields[0].equals(Long.toString(ps.pid()))) {
                        lines.add(fields);
                    }
                }
            }
            ps.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException noPs) {
            // Nothing can be found out.
        }
        return lines;
    }

    private static @Nullable Row row(String pid, String parent, String group, String foreground, String state) {
        try {
            return new Row(
                    Long.parseLong(pid),
                    Long.parseLong(parent),
                    Long.parseLong(group),
                    Long.parseLong(foreground),
                    state.startsWith("Z"));
        } catch (NumberFormatException otherText) {
            return null;
        }
    }
}
