package dev.salvo.internal.os;

import dev.salvo.internal.protocol.ProcessTable;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where Linux and macOS differ. */
public final class Platform {
    public static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

    /** The JDK that runs the coordinator, and by default the jobs. */
    public static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

    private static final @Nullable String SETSID = findTool("setsid");

    private static final Map<Integer, Boolean> TERMINALS = new ConcurrentHashMap<>();

    private Platform() {}

    public static Path cacheDirectory() {
        String chosen = variable("SALVO_CACHE_DIR");
        if (chosen != null) {
            return Path.of(chosen).toAbsolutePath();
        }
        String xdg = variable("XDG_CACHE_HOME");
        String home = Objects.requireNonNullElse(variable("HOME"), System.getProperty("user.home"));
        return (xdg != null ? Path.of(xdg) : Path.of(home, MAC ? "Library/Caches" : ".cache"))
                .resolve("salvo")
                .toAbsolutePath();
    }

    /** An environment variable, or null if it is unset or empty. */
    public static @Nullable String variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** Hex digits from the system's generator. {@code SecureRandom} reads the same device, but takes long to load. */
    public static String randomHex(int bytes) throws IOException {
        try (InputStream in = new FileInputStream("/dev/urandom")) {
            byte[] random = new byte[bytes];
            if (in.readNBytes(random, 0, bytes) < bytes) {
                throw new EOFException("/dev/urandom ran dry");
            }
            return HexFormat.of().formatHex(random);
        }
    }

    /** The command prefix for a new process group, detached from the terminal. It is empty on macOS. */
    static List<String> detach() {
        return SETSID == null ? List.of() : List.of(SETSID);
    }

    /** Whether one of this process's three standard descriptors is a terminal. The launcher knows that of the last two. */
    public static boolean isTerminal(int descriptor) {
        String told = System.getProperty("salvo.terminals");
        if (told != null && descriptor > 0) {
            return told.contains(Integer.toString(descriptor));
        }
        if (!ProcessTable.HAS_PROC) {
            return TERMINALS.computeIfAbsent(descriptor, Platform::shellSeesTerminal);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException unknown) {
            return false;
        }
    }

    private static boolean shellSeesTerminal(int descriptor) {
        try {
            ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "[ -t " + descriptor + " ]");
            test.environment().clear();
            return ChildProcess.waitFor(test.inheritIO().start()) == 0;
        } catch (IOException unknown) {
            return false;
        }
    }

    /** The folder in which HotSpot keeps a file for each running JVM of this user. */
    static Path perfDataFolder() {
        return Path.of(
                MAC ? System.getProperty("java.io.tmpdir") : "/tmp", "hsperfdata_" + System.getProperty("user.name"));
    }

    static @Nullable String findTool(String name) {
        return findOnPath(name, "/usr/bin:/bin:/usr/sbin:/sbin:" + System.getenv("PATH"));
    }

    /** The executable of that name in one of the folders of a {@code PATH}, or null. */
    public static @Nullable String findOnPath(String name, String path) {
        for (String folder : path.split(File.pathSeparator, -1)) {
            File file = new File(folder.isEmpty() ? "." : folder, name);
            if (file.isFile() && file.canExecute()) {
                return file.getAbsolutePath();
            }
        }
        return null;
    }

    /**
     * Whether a JVM that is given these variables is sure to read the arguments as they are here. In the C locale, for
     * one, it loses all but ASCII.
     */
    public static boolean passesUnchanged(List<String> arguments, Map<String, String> added) {
        boolean sameLocale = System.getProperty("salvo.userLocale") == null
                && "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                && !added.containsKey("LC_ALL")
                && !added.containsKey("LC_CTYPE")
                && !added.containsKey("LANG");
        for (String argument : sameLocale ? List.<String>of() : arguments) {
            if (argument.getBytes(StandardCharsets.UTF_8).length != argument.length()) {
                return false;
            }
        }
        return true;
    }

    /** The variables that a child process gets, unless it is given more. */
    public static Map<String, String> environmentOfJobs() {
        ProcessBuilder child = new ProcessBuilder();
        restoreLocale(child);
        JvmVariables.restore(child);
        return child.environment();
    }

    /** Restores the user's locale for a child, if the launcher changed it so that any path can be encoded. */
    static void restoreLocale(ProcessBuilder child) {
        String original = System.getProperty("salvo.userLocale");
        if (original != null && original.isEmpty()) {
            child.environment().remove("LC_ALL");
        } else if (original != null) {
            child.environment().put("LC_ALL", original);
        }
    }
}
