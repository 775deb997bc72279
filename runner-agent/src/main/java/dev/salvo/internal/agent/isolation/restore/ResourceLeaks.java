package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.ParkedThreads;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Checks for leaked descriptors, parked threads and heap. Even a plain script can leak them, and they add up. */
public final class ResourceLeaks {
    private static final int MAX_OPEN_FILES = 256;
    private static final int MAX_PARKED_THREADS = 1000;
    /** These take about half a gigabyte outside the heap. Counting them is slow, so it is done now and then. */
    private static final int MAX_CLASSES = 60_000;

    private static final int EXITS_BETWEEN_COUNTS = 16;
    /** Each wait is twice as long as the one before, since on a busy machine the cleaner may be slow to run. */
    private static final int POLLS_FOR_CLEANER = 8;

    /**
     * Each script leaves a few classes and a thread's allocation buffer as garbage. Left alone, G1 answers that by growing
     * the heap to hundreds of megabytes around the few that are live. A full collection shrinks it again.
     */
    private static final int SCRIPTS_BETWEEN_COLLECTIONS = 500;

    private static final File DESCRIPTORS = new File("/dev/fd");

    /** The agent's socket and input, and the devices that the JDK keeps open. */
    private final Set<Object> harmless = new HashSet<>();

    /** A parked thread keeps all of its script's objects alive. */
    private final long maxPinnedHeap = Math.min(Runtime.getRuntime().maxMemory() / 8, 256 << 20);

    /** An eighth of the heap, or up to a quarter of a small one, in which the agent's own compiler would pass for a leak. */
    private final long maxLeftHeap = Math.max(
            Runtime.getRuntime().maxMemory() / 8, Math.min(Runtime.getRuntime().maxMemory() / 4, 32 << 20));

    private int parkedBefore;
    private int scripts;

    public ResourceLeaks() throws IOException {
        // The first file channel makes the JDK open a socket of its own.
        Files.newByteChannel(Path.of("/dev/null")).close();
        List<Path> special = descriptors();
        special.addAll(List.of(Path.of("/dev/random"), Path.of("/dev/urandom"), Path.of("/dev/null")));
        special.forEach(path -> harmless.add(identityUnlessFile(path)));
        harmless.add(null);
    }

    /**
     * Why the agent should retire, or null if the next script would not notice.
     *
     * @param audited whether the script had the JVM to itself and was not plain
     */
    public synchronized @Nullable String check(boolean mayHaveOpenedAny, boolean audited) {
        if (++scripts % SCRIPTS_BETWEEN_COLLECTIONS == 0) {
            System.gc();
        }
        List<Path> open = mayHaveOpenedAny ? descriptors() : List.of();
        if (open.size() > MAX_OPEN_FILES) {
            return "scripts left too many files open";
        }
        if (hasSocketOrPipe(open) && !(audited && closesWhenCollected())) {
            return "it left a socket or pipe open";
        }
        int parked = ParkedThreads.count();
        boolean justParked = parked > parkedBefore;
        parkedBefore = parked;
        if (parked >= MAX_PARKED_THREADS) {
            return parked + " scripts have exited in it";
        }
        if (justParked
                && parked % EXITS_BETWEEN_COUNTS == 0
                && JdkAccess.instrumentation().getAllLoadedClasses().length > MAX_CLASSES) {
            return "scripts that exited still hold too many classes";
        }
        if (justParked && holdsMoreThan(maxPinnedHeap, 2 * maxPinnedHeap)) {
            return "scripts that exited still hold much of its heap";
        }
        // Only a script that is not plain can hand its objects to the JDK, as through a ClassValue or a cache.
        return audited && holdsMoreThan(maxLeftHeap, maxLeftHeap)
                ? "earlier scripts still hold much of its heap"
                : null;
    }

    private boolean hasSocketOrPipe(List<Path> open) {
        for (Path descriptor : open) {
            if (!harmless.contains(identityUnlessFile(descriptor)) && !onlyWaits(descriptor)) {
                return true;
            }
        }
        return false;
    }

    /** The JDK's pollers keep such descriptors for good. They hold no port and no pipe. */
    private static boolean onlyWaits(Path descriptor) {
        try {
            String target = Files.readSymbolicLink(descriptor).toString();
            return target.equals("anon_inode:[eventpoll]") || target.equals("anon_inode:[eventfd]");
        } catch (IOException noLink) {
            return false;
        }
    }

    /** The JDK closes a socket that nothing refers to, such as that of a response which was not read. */
    private boolean closesWhenCollected() {
        for (int polls = 0; polls < POLLS_FOR_CLEANER; polls++) {
            // What has a finalizer goes only with the second collection.
            if (polls % 3 == 0) {
                System.gc();
            }
            LockSupport.parkNanos(1_000_000L << polls);
            // A finalizer may have handed the connection to the keep-alive cache.
            if (new LeftoverThreads().restore() != null) {
                return false;
            }
            if (!hasSocketOrPipe(descriptors())) {
                return true;
            }
        }
        return false;
    }

    /** Whether more than the limit is reachable. Finding out takes a collection, so it waits until the trigger is used. */
    private static boolean holdsMoreThan(long limit, long trigger) {
        if (usedHeap() < trigger) {
            return false;
        }
        System.gc();
        return usedHeap() > limit;
    }

    private static long usedHeap() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static List<Path> descriptors() {
        List<Path> paths = new ArrayList<>();
        for (File descriptor : Objects.requireNonNullElse(DESCRIPTORS.listFiles(), new File[0])) {
            // The listing's own descriptor is among them, and is closed by now.
            if (descriptor.exists()) {
                paths.add(descriptor.toPath());
            }
        }
        return paths;
    }

    /** An open file or folder disturbs no later script, and gives null. */
    private static @Nullable Object identityUnlessFile(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            return attributes.isRegularFile() || attributes.isDirectory() ? null : attributes.fileKey();
        } catch (IOException closedMeanwhile) {
            return null;
        }
    }
}
