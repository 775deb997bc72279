package dev.salvo.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.cache.CacheTrim;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TempFolder;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The folder in the cache for the class-data archive of some jars. Its name comes from the stamps of the jars and of the
 * JDK, so an archive is never offered for other files. Any number of processes may use it at once.
 *
 * <p>Jobs list the classes that they load, each script until it has passed once. An archive is due when the list is new,
 * or has grown by a twentieth.
 */
final class LibraryArchive {
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private final Path cache;
    private final Path folder;
    private final Path classes;
    private final Path archive;

    /** Holds the length of the list at the last attempt, and then the archive's stamp if that attempt made one. */
    private final Path made;

    /**
     * What an archive is made of, and so fits.
     *
     * @param options those of the JVM that the archive depends on
     */
    record Inputs(Path javaHome, Path bootJar, List<String> options, List<Path> jars) {}

    final Inputs inputs;

    LibraryArchive(Path cache, Inputs inputs) throws IOException {
        List<Path> files = new ArrayList<>(List.of(inputs.javaHome.resolve("lib/modules"), inputs.bootJar));
        files.addAll(inputs.jars);
        StringBuilder key = new StringBuilder(String.join("\0", inputs.options));
        for (Path file : files) {
            key.append('\0').append(file).append('\0').append(FileStamp.of(file));
        }
        this.cache = cache;
        this.inputs = inputs;
        this.folder =
                CacheArea.LIBRARIES.in(cache).resolve(Digest.of(key.toString().getBytes(UTF_8)));
        this.classes = folder.resolve("classes");
        this.archive = folder.resolve("archive.jsa");
        this.made = folder.resolve("made");
    }

    /** The archive, or null unless it is exactly as it was made. A JVM would crash on one that is damaged. */
    @Nullable
    Path usable() {
        try {
            if (lastAttempt().endsWith(" " + FileStamp.of(archive))) {
                CacheTrim.markUsed(folder);
                return archive;
            }
        } catch (IOException none) {
            // It is yet to be made.
        }
        return null;
    }

    boolean knowsScript(String script) {
        return marker(script).toFile().exists();
    }

    /** Adds the classes that a script has loaded. One that failed may have stopped short of most, and is asked again. */
    void learn(Path list, String script, boolean passed) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        // Another process may still lose an update, which only leaves some classes out.
        synchronized (LibraryArchive.class) {
            ClassList all = new ClassList();
            boolean isFirst = !all.add(classes);
            if (isFirst) {
                // The archive replaces the JDK's own, so it has those classes too.
                all.add(inputs.javaHome.resolve("lib/classlist"));
            }
            if (all.add(list)) {
                replace(classes, all.toBytes());
                if (isFirst) {
                    CacheTrim.added(cache, classes);
                }
            }
        }
        if (passed) {
            Files.write(marker(script), new byte[0]);
        }
    }

    /** Whether an archive is due, and the caller is the one to make it. It must then call {@link #finish}. */
    boolean claim() throws IOException {
        String[] last = lastAttempt().split(" ", 2);
        long listed = last[0].matches("[0-9]{1,12}") ? Long.parseLong(last[0]) : 0;
        boolean damaged = last.length > 1 && usable() == null;
        if (classes.toFile().length() <= (damaged ? 0 : listed + listed / 20)) {
            return false;
        }
        File claim = unfinished().toFile();
        if (claim.lastModified() < System.currentTimeMillis() - ABANDONED.toMillis() && claim.exists()) {
            TempFolder.deleteTree(unfinished());
        }
        if (!claim.mkdir()) {
            return false;
        }
        Files.copy(classes, claimedList());
        return true;
    }

    /** The folder in which the archive is made. It is also the claim. */
    Path unfinished() {
        return folder.resolve("unfinished");
    }

    Path claimedList() {
        return unfinished().resolve("classes");
    }

    /** Puts a new archive in place. Without one, no more is tried until the list has grown. */
    void finish(@Nullable Path dumped) throws IOException {
        String outcome = Long.toString(Files.size(claimedList()));
        if (dumped != null) {
            try (FileChannel written = FileChannel.open(dumped)) {
                written.force(false);
            }
            Files.move(dumped, archive, StandardCopyOption.ATOMIC_MOVE);
            CacheTrim.added(cache, archive);
        }
        if (dumped != null || usable() != null) {
            outcome += " " + FileStamp.of(archive);
        }
        replace(made, outcome.getBytes(UTF_8));
        release();
    }

    /** Gives up the claim, so that a later job tries again. */
    void release() throws IOException {
        TempFolder.deleteTree(unfinished());
    }

    private String lastAttempt() {
        try {
            return made.toFile().exists() ? Files.readString(made) : "";
        } catch (IOException damaged) {
            return "";
        }
    }

    private Path marker(String script) {
        return folder.resolve("listed-" + script);
    }

    private void replace(Path file, byte[] bytes) throws IOException {
        Files.move(
                Files.write(folder.resolve("new-" + Platform.randomHex(8)), bytes),
                file,
                StandardCopyOption.ATOMIC_MOVE);
    }
}
