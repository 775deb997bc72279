package dev.salvo.cli.daemon;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * The user's private folder of daemons. Each daemon has a folder in it, and holds the lock of a file there while it lives.
 * One that takes commands is also named in a file called after its key, which is how clients find it.
 */
final class Registry {
    private static final String PREFIX = "daemon-";

    private static final String CRASH = ".crash";
    private static final int MAX_CRASH_FILES = 5;

    private final Path root;

    /** The folder of one daemon. */
    record Entry(Path folder) {
        Path lock() {
            return folder.resolve("lock");
        }

        /** What {@code --status} shows, and the key. */
        Path description() {
            return folder.resolve("description");
        }

        /** Where its JVM describes a crash. It is outside the folder, which is cleared away. */
        Path crashFile() {
            return folder.resolveSibling(folder.getFileName() + CRASH);
        }

        /** If this appears, the daemon ends at once. */
        Path stop() {
            return folder.resolve("stop");
        }

        boolean isAlive() {
            try (FileChannel channel = FileChannel.open(lock(), StandardOpenOption.WRITE)) {
                return channel.tryLock() == null;
            } catch (IOException gone) {
                return false;
            }
        }

        /** It is empty if the daemon has gone. */
        Properties describe() {
            Properties properties = new Properties();
            try (Reader text = Files.newBufferedReader(description())) {
                properties.load(text);
            } catch (IOException gone) {
                properties.clear();
            }
            return properties;
        }

        /** Each client makes and has removed a file in the folder. */
        long lastUsed() {
            return folder.toFile().lastModified();
        }

        void delete() {
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                file.delete();
            }
            folder.toFile().delete();
        }
    }

    /** The client has checked the folder's owner and mode. */
    Registry(Path root) {
        this.root = root;
    }

    /** Waits until no other process is starting or listing daemons, and keeps it so until the result is closed. */
    Closeable lock() throws IOException {
        FileChannel channel =
                FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.lock();
        return channel;
    }

    Path log() {
        return root.resolve("daemon.log");
    }

    /** It also drops all but the latest crash files, and so needs the lock. */
    Entry create() throws IOException {
        try (Stream<Path> files = Files.list(root)) {
            files.filter(file -> file.toString().endsWith(CRASH))
                    .sorted(Comparator.reverseOrder())
                    .skip(MAX_CRASH_FILES)
                    .forEach(file -> file.toFile().delete());
        }
        return new Entry(Files.createDirectory(
                root.resolve(PREFIX + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX) + "-"
                        + ProcessHandle.current().pid()),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))));
    }

    /** The daemons that live, the least recently used first. It clears away the others, and so needs the lock. */
    List<Entry> living() throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root, PREFIX + "*")) {
            for (Path folder : folders) {
                Entry entry = new Entry(folder);
                if (entry.isAlive()) {
                    entries.add(entry);
                } else if (Files.isDirectory(folder)) {
                    withdraw(keyOf(entry), entry);
                    entry.delete();
                }
            }
        }
        entries.sort(Comparator.comparingLong(Entry::lastUsed));
        return entries;
    }

    static String keyOf(Entry entry) {
        return entry.describe().getProperty("key", "");
    }

    void publish(String key, Entry entry) throws IOException {
        Path draft = Files.writeString(
                entry.folder().resolve("draft"), entry.folder().getFileName() + "\n");
        Files.move(draft, pointer(key), StandardCopyOption.ATOMIC_MOVE);
    }

    boolean isPublished(String key, Entry entry) {
        try {
            return entry.folder().endsWith(Files.readString(pointer(key)).strip());
        } catch (IOException withdrawn) {
            return false;
        }
    }

    /** The daemon then ends as soon as its commands have. */
    void withdraw(String key, Entry entry) {
        if (isPublished(key, entry)) {
            pointer(key).toFile().delete();
        }
    }

    private Path pointer(String key) {
        return root.resolve("key-" + key);
    }
}
