package dev.salvo.cli.watch;

import dev.salvo.internal.os.Environment;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Waits for files to change and then stay as they are, so that a save by renaming, or a burst of saves, counts once. It polls,
 * which works on every file system, and less often the longer a look takes.
 */
public final class Polling {
    private static final Duration INTERVAL = Duration.ofMillis(40);
    private static final Duration QUIET = Duration.ofMillis(100);

    /** While nothing changes, looking takes at most one part in so many of the time. */
    private static final int IDLE_SHARE = 20;

    private Polling() {}

    /** Returns the changes that have settled, or none if the wait was called off. */
    public static <K, V> Map<K, V> awaitSettled(Supplier<Map<K, V>> look, BooleanSupplier calledOff) {
        Map<K, V> seen = Map.of();
        long seenAt = 0;
        while (!calledOff.getAsBoolean()) {
            long start = System.nanoTime();
            Map<K, V> changes = look.get();
            if (!changes.equals(seen)) {
                seen = changes;
                seenAt = start;
            } else if (!seen.isEmpty() && start - seenAt >= QUIET.toNanos()) {
                return seen;
            }
            long pause = seen.isEmpty()
                    ? Math.max(INTERVAL.toNanos(), Math.min(IDLE_SHARE * (System.nanoTime() - start), 1_000_000_000))
                    : QUIET.toNanos() / 4;
            LockSupport.parkNanos(pause);
        }
        return Map.of();
    }

    /** Names the changed files, from the working directory. */
    public static String describe(Collection<String> paths) {
        String here = Environment.ofThisProcess().folder() + "/";
        String first = paths.stream().sorted().findFirst().orElseThrow();
        return (first.startsWith(here) ? first.substring(here.length()) : first)
                + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more have" : " has") + " changed";
    }
}
