package dev.salvo.internal.job;

import java.util.concurrent.TimeUnit;

/** Trims the cache now and then while scripts keep coming, since a pool may be closed only after weeks. */
public final class PeriodicTrim {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final PoolContext context;
    private long last = System.nanoTime();

    private PeriodicTrim(PoolContext context) {
        this.context = context;
    }

    /** Never blocks. */
    public static void ifDue(PoolContext context) {
        if (context.settings().cache()) {
            context.service(PeriodicTrim.class, PeriodicTrim::new).startIfDue();
        }
    }

    private synchronized void startIfDue() {
        long now = System.nanoTime();
        if (now - last > INTERVAL_NANOS) {
            last = now;
            context.threads()
                    .execute(() -> CacheTrim.keepWithin(
                            context.limits().cacheBytes(), context.settings().cacheDirectory()));
        }
    }
}
