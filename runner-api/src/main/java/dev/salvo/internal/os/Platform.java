package dev.salvo.internal.os;

import dev.salvo.internal.protocol.ProcessTable;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where Linux and macOS differ. */
public final class Platform {
    public static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

    private static final Map<Integer, Boolean> TERMINALS = new ConcurrentHashMap<>();

    private Platform() {}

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

    /** Whether the program exists, and exits with 0. */
    static boolean succeeds(String... command) {
        try {
            return ChildProcess.waitFor(new ProcessBuilder(command).start()) == 0;
        } catch (IOException absent) {
            return false;
        }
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

    /** Bash if there is one, since it passes on variables such as {@code app.mode} and other shells drop them. */
    public static String bashOrSh() {
        return Objects.requireNonNullElse(findTool("bash"), "/bin/sh");
    }

    static @Nullable String findTool(String name) {
        return findOnPath(
                name,
                "/usr/bin:/bin:/usr/sbin:/sbin:" + System.getenv("PATH"),
                Path.of("").toAbsolutePath());
    }

    /** The executable of that name in one of the folders of a {@code PATH}, or null. Relative ones start at the base. */
    static @Nullable String findOnPath(String name, String path, Path base) {
        for (String folder : path.split(File.pathSeparator, -1)) {
            File file = new File(folder.startsWith("/") ? new File(folder) : new File(base.toFile(), folder), name);
            if (file.isFile() && file.canExecute()) {
                return file.getPath();
            }
        }
        return null;
    }
}
