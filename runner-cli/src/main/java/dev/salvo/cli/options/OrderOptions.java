package dev.salvo.cli.options;

import dev.salvo.Salvo;
import dev.salvo.cli.operands.Operands;
import java.util.List;

/** The options that start jobs in order. {@link StartOrder} reads their values. */
public final class OrderOptions {
    static final Flag AFTER = Flag.of("after", "JOB:A,B", "start JOB once A and B have passed or are ready");
    static final Flag READY = Flag.of("ready", "JOB:REGEX", "JOB is ready once a line of its output matches");

    public static final Group GROUP = new Group("Order", List.of(AFTER, READY));

    private OrderOptions() {}

    public static boolean areGiven(Arguments arguments) {
        return arguments.has(AFTER) || arguments.has(READY);
    }

    /** Raises the default concurrency for jobs that do not end by themselves, and so never give up their slots. */
    public static void makeRoomForServers(Arguments arguments, Salvo.Builder builder) {
        if (arguments.has(ControlOptions.KILL_OTHERS)
                || arguments.operands().stream().anyMatch(Operands::namesPackageScript)) {
            builder.concurrency(Integer.MAX_VALUE);
        } else if (arguments.has(READY)) {
            int workers = arguments
                    .get(PoolOptions.WORKERS, Quantities::count)
                    .orElse(Runtime.getRuntime().availableProcessors() - 1);
            builder.concurrency(Math.max(1, workers) + arguments.all(READY).size());
        }
    }
}
