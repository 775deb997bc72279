package dev.salvo.cli.options;

import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.cli.terminal.Terminal;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What jobs get of the terminal, which follows from several options: all of it for a lone job, or else its colours. */
public final class TerminalOptions {
    /** With any of these, the output has to pass through Salvo, or the input does. */
    private static final List<Flag> NEED_PIPES = List.of(
            OutputOptions.CHUNKED,
            OutputOptions.MAXBUFFER,
            OutputOptions.HIDE,
            RecordOptions.RESULTS,
            RecordOptions.JUNIT_XML,
            ControlOptions.HANDLE_INPUT);

    private TerminalOptions() {}

    /** Gives the jobs their input, and the terminal or its colours. */
    public static List<Job> apply(List<Job> jobs, Arguments arguments, Terminal terminal) {
        boolean lent = jobs.size() == 1
                && isOnScreen(terminal)
                && !OutputOptions.hasPrefix(arguments)
                && NEED_PIPES.stream().noneMatch(arguments::has);
        if (lent) {
            return List.of(jobs.get(0).onTerminal());
        }
        return ControlOptions.withInput(jobs, arguments).stream()
                .map(colors(arguments, terminal))
                .toList();
    }

    /**
     * Whether the only job may handle Ctrl-C itself. With restarts Salvo must stop the run, or the job would just be
     * restarted.
     */
    public static boolean leavesCtrlC(List<Job> jobs, Arguments arguments, Terminal terminal) {
        return jobs.size() == 1 && isOnScreen(terminal) && !arguments.has(ControlOptions.RESTART_TRIES);
    }

    /** Tells a shell command to use colour although it writes to a pipe, if Salvo does and the user has not decided. */
    public static UnaryOperator<Job> colors(Arguments arguments, Terminal terminal) {
        if (!OutputOptions.showsColor(arguments, terminal) || isGiven("NO_COLOR", arguments)) {
            return job -> job;
        }
        List<String> unset = Stream.of("FORCE_COLOR", "CLICOLOR_FORCE")
                .filter(name -> !terminal.hasVariable(name) && !isGiven(name, arguments))
                .toList();
        return job -> {
            Job colored = job;
            for (String name : job.isShell() ? unset : List.<String>of()) {
                colored = colored.environment(name, "1");
            }
            return colored;
        };
    }

    private static boolean isOnScreen(Terminal terminal) {
        return terminal.isOnScreen(Listener.Stream.OUT) || terminal.isOnScreen(Listener.Stream.ERR);
    }

    private static boolean isGiven(String variable, Arguments arguments) {
        return arguments.all(LaunchOptions.ENV).stream().anyMatch(setting -> setting.startsWith(variable + "="));
    }
}
