package dev.salvo.cli.options;

import dev.salvo.SalvoException;
import java.time.Duration;
import java.util.List;

/** The options that keep a pool warm for more than one run. */
public final class DaemonOptions {
    public static final Duration USUAL_IDLE_TIME = Duration.ofMinutes(30);

    public static final Flag DAEMON = Flag.of("daemon", "", "keep the JVMs running for later commands");
    static final Flag IDLE = Flag.of("daemon-idle", "TIME", "end the daemon when idle this long (default: 30m)");
    static final Flag STATUS = Flag.of("status", "", "list the daemons, with their agents and memory");
    static final Flag STOP = Flag.of("stop", "", "end the daemons");
    public static final Flag WATCH = Flag.of("watch", "", "run a job again when one of its files changes");

    public static final Group GROUP = new Group("Staying warm", List.of(WATCH, DAEMON, IDLE, STATUS, STOP));
    public static final Group FOR_TESTS = GROUP.without(STATUS, STOP);

    private DaemonOptions() {}

    public static Duration idleTime(Arguments arguments) {
        return arguments.get(IDLE, Quantities::seconds).orElse(USUAL_IDLE_TIME);
    }

    /** Refuses the options that describe one whole run, since scripts run again one by one. */
    public static boolean watchesScripts(Arguments arguments) {
        if (!arguments.has(WATCH)) {
            return false;
        }
        arguments.refuseWith(
                WATCH,
                "runs scripts again one by one",
                OrderOptions.AFTER,
                OrderOptions.READY,
                ControlOptions.DELAY,
                ControlOptions.HALT,
                ControlOptions.HANDLE_INPUT,
                ControlOptions.KILL_OTHERS,
                ControlOptions.SUCCESS,
                ControlOptions.TEARDOWN,
                LaunchOptions.BUILD_ONLY,
                OutputOptions.HIDE,
                RecordOptions.DRY_RUN,
                RecordOptions.JUNIT_XML,
                RecordOptions.REPORT,
                RecordOptions.RERUN_FAILED,
                RecordOptions.RESULTS,
                RecordOptions.SHARD);
        return true;
    }

    public static boolean asksForStatus(Arguments arguments) {
        return standsAlone(STATUS, arguments);
    }

    public static boolean asksToStop(Arguments arguments) {
        return standsAlone(STOP, arguments);
    }

    private static boolean standsAlone(Flag flag, Arguments arguments) {
        if (arguments.hasOnCommandLine(flag) && !arguments.operands().isEmpty()) {
            throw new SalvoException(flag + " takes no operand, but was given "
                    + arguments.operands().get(0));
        }
        return arguments.hasOnCommandLine(flag);
    }
}
