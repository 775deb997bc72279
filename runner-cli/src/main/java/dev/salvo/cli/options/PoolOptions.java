package dev.salvo.cli.options;

import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import java.util.List;
import java.util.Optional;

/** The options for the pool's size, isolation and user. */
public final class PoolOptions {
    static final Flag WORKERS = Flag.of("workers", "N", "warm JVMs, or 50% of the CPUs (default: CPUs - 1)");
    static final Flag CONCURRENCY =
            Flag.of("concurrency j max-processes m", "N", "jobs at once: N, 50% or all (default: --workers)");
    static final Flag ISOLATION = Flag.of("isolation", "auto|fresh", "fresh gives every job a new JVM");
    public static final Flag UID = Flag.of("uid", "ID", "run jobs as this user");
    public static final Flag GID = Flag.of("gid", "ID", "run jobs in this group");

    public static final Group GROUP = new Group("Pool", List.of(WORKERS, CONCURRENCY, ISOLATION, UID, GID));

    private PoolOptions() {}

    public static void apply(Arguments arguments, Salvo.Builder builder) {
        if (arguments.has(LaunchOptions.SHELL)) {
            builder.concurrency(Integer.MAX_VALUE);
        }
        arguments.use(WORKERS, text -> builder.workers(Quantities.count(text)));
        arguments.use(CONCURRENCY, text -> builder.concurrency(slots(text)));
        arguments.use(UID, text -> builder.uid(Quantities.integer(text)));
        arguments.use(GID, text -> builder.gid(Quantities.integer(text)));
        arguments.use(ISOLATION, text -> {
            if (!text.equals("auto") && !text.equals("fresh")) {
                throw new SalvoException("'" + text + "' is neither auto nor fresh");
            }
            builder.fresh(text.equals("fresh"));
        });
    }

    public static Optional<Integer> concurrency(Arguments arguments) {
        return arguments.get(CONCURRENCY, PoolOptions::slots);
    }

    private static int slots(String text) {
        return text.equals("all") ? Integer.MAX_VALUE : Quantities.count(text);
    }
}
