package dev.salvo.internal.cache;

import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.files.CacheTally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Keeps the cache within its limit, by dropping what has gone unused the longest, while other runs may be using it.
 *
 * <p>Each file or folder directly in a {@link CacheArea} is an item, which goes whole. Its date is that of its last use.
 * An entry of a {@code CompileCache} is read at once, and is a miss when it is gone. Any other item may be in use for a
 * whole run, so it is protected: by {@link #markUsed} unless a lock does that.
 */
public final class CacheTrim {
    private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

    private enum Protection {
        NONE,
        /** By the {@link BuildsLock}. */
        LOCK,
        /** For a day after its last use. */
        TIME
    }

    private record Item(Path path, long bytes, long lastUsed, Protection protection) {}

    private final List<Item> items = new ArrayList<>();
    private long size;

    private CacheTrim() {}

    /** Unless the cache is full, or was last measured a day ago, this reads one small file. */
    static void keepWithin(long limit, Path cache) {
        Path compiled = CacheArea.COMPILED.in(cache);
        CacheTally tally = new CacheTally(compiled);

        if (!cache.toFile().canWrite() || tally.isWithin(limit, System.currentTimeMillis() - DAY_MILLIS)) {
            return;
        }
        try {
            CacheTrim trim = new CacheTrim();
            trim.measure(cache);
            if (trim.size > limit) {
                // The room that is left spares the next runs the work.
                trim.shrinkTo(limit / 10 * 9, CacheArea.BUILDS.in(cache));
            }
            if (trim.size > 0) {
                Files.createDirectories(
                        compiled, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                tally.measured(trim.size);
            }
        } catch (IOException unusable) {
            // The next run tries again.
        }
    }

    /** Says that an item is in use now, which keeps it for a day. */
    public static void markUsed(Path item) {
        item.toFile().setLastModified(System.currentTimeMillis());
    }

    /** Counts a new item, so that the end of this run notices if the cache is full. */
    public static void added(Path cache, Path item) {
        new CacheTally(CacheArea.COMPILED.in(cache)).add(sizeOf(item));
    }

    /** The room that a file or a folder takes. Links are not followed. */
    private static long sizeOf(Path path) {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            long bytes = CacheTally.onDisk(attributes.size());
            for (Path child : attributes.isDirectory() ? children(path) : List.<Path>of()) {
                bytes += sizeOf(child);
            }
            return bytes;
        } catch (IOException gone) {
            return 0;
        }
    }

    private void measure(Path cache) {
        for (CacheArea area : CacheArea.values()) {
            Path folder = area.in(cache);
            switch (area) {
                case COMPILED, TESTS -> addEntries(folder);
                case BUILDS -> children(folder).forEach(this::addPartOfBuilds);
                // A JVM keeps an archive that it has mapped, and does without one that is gone.
                case LIBRARIES -> children(folder).forEach(item -> add(item, Protection.NONE));
                case CLASS_DATA -> addArchives(folder);
                default -> children(folder).forEach(item -> add(item, Protection.TIME));
            }
        }
    }

    private void addEntries(Path folder) {
        for (Path entry : children(folder)) {
            if (!entry.endsWith(CacheTally.NAME)) {
                add(entry, isFolder(entry) ? Protection.TIME : Protection.NONE);
            }
        }
    }

    /** The items are one level further down, since JBang keeps each kind in a folder. */
    private void addPartOfBuilds(Path part) {
        if (part.endsWith("entries")) {
            addEntries(part);
        } else {
            children(part).forEach(item -> add(item, Protection.LOCK));
        }
    }

    /** Their folders repeat the path of the installation. */
    private void addArchives(Path folder) {
        if (Files.exists(folder.resolve("coordinator.jsa"))) {
            add(folder, Protection.TIME);
        } else {
            children(folder).stream().filter(CacheTrim::isFolder).forEach(this::addArchives);
        }
    }

    private void add(Path path, Protection protection) {
        Item item = new Item(path, sizeOf(path), path.toFile().lastModified(), protection);
        items.add(item);
        size += item.bytes;
    }

    private void shrinkTo(long target, Path builds) throws IOException {
        items.sort(Comparator.comparingLong(Item::lastUsed));
        List<Item> locked = new ArrayList<>();
        long waiting = 0;
        for (Item item : items) {
            if (size - waiting <= target) {
                break;
            }
            if (item.protection == Protection.LOCK) {
                locked.add(item);
                waiting += item.bytes;
            } else if (item.protection == Protection.NONE || isUnusedForADay(item.path)) {
                drop(item);
            }
        }
        if (!locked.isEmpty()) {
            BuildsLock.ifUnused(builds, () -> locked.forEach(this::drop));
        }
    }

    /** Looks again, since another run may have taken it up while the cache was measured. */
    private static boolean isUnusedForADay(Path path) {
        return path.toFile().lastModified() < System.currentTimeMillis() - DAY_MILLIS;
    }

    private void drop(Item item) {
        try {
            // Half a folder must never pass for a whole one.
            TempFolder.deleteTree(
                    isFolder(item.path)
                            ? Files.move(item.path, item.path.resolveSibling("dropped-" + Platform.randomHex(8)))
                            : item.path);
            size -= item.bytes;
        } catch (IOException droppedByAnother) {
            // Or it cannot be deleted, and goes on counting.
        }
    }

    private static boolean isFolder(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }

    private static List<Path> children(Path folder) {
        List<Path> children = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            children.add(folder.resolve(name));
        }
        return children;
    }
}
