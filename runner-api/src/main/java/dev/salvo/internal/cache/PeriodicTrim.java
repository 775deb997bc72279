package dev.salvo.internal.cache;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps one pool's cache within its size, also while the pool stays open for weeks. */
public final class PeriodicTrim {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final @Nullable Path cache;
    private final long limit;
    private final @Nullable Path classData;
    private long last = System.nanoTime();

    /** With no cache, it does nothing. The class data is in use, and may lie in the cache. */
    public PeriodicTrim(@Nullable Path cache, long limit, @Nullable Path classData) {
        this.classData = classData;
        this.cache = cache;
        this.limit = limit;
    }

    public void now() {
        if (cache != null) {
            if (classData != null && classData.startsWith(cache)) {
                CacheTrim.markUsed(classData);
            }
            CacheTrim.keepWithin(limit, cache);
        }
    }

    /** Starts a trim on another thread, unless there has been one in the last minute. */
    public synchronized void ifDue(Executor threads) {
        long now = System.nanoTime();
        if (now - last > INTERVAL_NANOS) {
            last = now;
            threads.execute(this::now);
        }
    }
}
