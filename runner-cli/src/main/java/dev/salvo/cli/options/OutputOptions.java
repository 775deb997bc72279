package dev.salvo.cli.options;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.SalvoException;
import dev.salvo.cli.records.Roster;
import dev.salvo.cli.terminal.Log;
import dev.salvo.cli.terminal.Progress;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.cli.terminal.Timings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** How the jobs' output is printed, and what Salvo says itself. */
public final class OutputOptions {
    static final Flag ORDERED = Flag.of("ordered g group", "", "print each job whole, in input order");
    static final Flag CHUNKED =
            Flag.of("chunked", "", "print each job whole, as soon as it ends").excluding(ORDERED);
    static final Flag MAXBUFFER = Flag.of("maxbuffer", "SIZE", "limit for --ordered and --chunked (default: 200m)");
    static final Flag PREFIX = Flag.of("prefix p", "KIND", "index, pid, time, command, name, none or a {template}");
    static final Flag NAMES = Flag.of("names n", "A,B", "name the jobs, and prefix lines with the names");
    static final Flag NAME_SEPARATOR = Flag.of("name-separator", "TEXT", "the separator of --names (default: a comma)");
    static final Flag PREFIX_COLORS =
            Flag.of("prefix-colors c", "A,B", "colours, such as auto, bgBlue.bold or #23de43");
    static final Flag PREFIX_LENGTH = Flag.of("prefix-length l", "N", "shorten the command in a prefix (default: 10)");
    static final Flag PAD_PREFIX = Flag.of("pad-prefix", "", "pad the prefixes to one width");
    static final Flag TIMESTAMP_FORMAT =
            Flag.of("timestamp-format t", "PATTERN", "the time in a prefix, such as HH:mm:ss");
    static final Flag RAW = Flag.of("raw r", "", "add nothing to the output, not even a prefix");
    static final Flag NO_COLOR = Flag.of("no-color", "", "use no colour");
    static final Flag HIDE = Flag.of("hide", "A,B", "print nothing of these jobs, by name or index");
    public static final Flag TIMINGS = Flag.of("timings", "", "end with a table of times");
    static final Flag HEARTBEAT = Flag.of("heartbeat", "TIME", "list running jobs this often, if not on a terminal");
    static final Flag VERBOSE = Flag.of("verbose v", "", "log each job, and say why it did not run warm");
    public static final Flag QUIET =
            Flag.of("quiet q", "", "print no summary, log or status line").excluding(VERBOSE);

    public static final Group GROUP = new Group(
            "Output",
            List.of(
                    ORDERED,
                    CHUNKED,
                    MAXBUFFER,
                    PREFIX,
                    NAMES,
                    NAME_SEPARATOR,
                    PREFIX_COLORS,
                    PREFIX_LENGTH,
                    PAD_PREFIX,
                    TIMESTAMP_FORMAT,
                    RAW,
                    NO_COLOR,
                    HIDE,
                    TIMINGS,
                    HEARTBEAT,
                    VERBOSE,
                    QUIET));

    private OutputOptions() {}

    /** Builds the display from the options, starting from {@code usual} if they name no output order. */
    public static Display display(Arguments arguments, Display usual, Terminal terminal) {
        Display display =
                arguments.has(ORDERED) ? Display.ordered() : arguments.has(CHUNKED) ? Display.chunked() : usual;
        display = display.to(terminal.out(), terminal.err()).color(showsColor(arguments, terminal));
        // --retries is GNU parallel's name, and drops failed attempts from standard output. concurrently's
        // --restart-tries keeps them.
        display = display.lastAttemptOnly(arguments.isSpelled(ControlOptions.RESTART_TRIES, "retries"));
        for (Listener.Stream stream : Listener.Stream.values()) {
            display = terminal.isOnScreen(stream) ? display.terminal(stream) : display;
        }
        if (impliesNames(arguments)) {
            display = display.prefix("name").padPrefix(arguments.has(PAD_PREFIX));
        }
        display = arguments.change(display, PREFIX, Display::prefix);
        display = arguments.change(display, PREFIX_LENGTH, (it, text) -> it.prefixLength(Quantities.integer(text)));
        display = arguments.change(display, TIMESTAMP_FORMAT, Display::timestampFormat);
        display = arguments.change(display, MAXBUFFER, (it, text) -> it.maxBuffer(Quantities.size(text)));
        return display.hide(arguments.all(HIDE).stream()
                .flatMap(text -> split(text, ",").stream())
                .toList());
    }

    static boolean showsColor(Arguments arguments, Terminal terminal) {
        return terminal.wantsColor() && !arguments.has(NO_COLOR);
    }

    static boolean hasPrefix(Arguments arguments) {
        return !arguments.has(RAW)
                && arguments.get(PREFIX).map(kind -> !kind.equals("none")).orElse(impliesNames(arguments));
    }

    private static boolean impliesNames(Arguments arguments) {
        return arguments.has(NAMES) || arguments.has(PREFIX_COLORS) || arguments.has(PAD_PREFIX);
    }

    /** Whether failures are told as they happen. The log does that by itself, and a lone job's summary comes at once. */
    public static boolean tellsFailures(Arguments arguments, Roster jobs, Terminal terminal) {
        return terminal.isOnScreen(Listener.Stream.ERR)
                && !arguments.has(VERBOSE)
                && (jobs.hasSeveral() || arguments.has(ControlOptions.RESTART_TRIES));
    }

    /** Gives the jobs their names, colours and raw setting. The last colour serves for the remaining jobs. */
    public static List<Job> decorate(List<Job> jobs, Arguments arguments) {
        String separator = arguments.get(NAME_SEPARATOR).orElse(",");
        if (separator.isEmpty()) {
            throw new SalvoException(NAME_SEPARATOR + " cannot be empty");
        }
        List<String> names =
                arguments.get(NAMES, text -> split(text, separator)).orElse(List.of());
        List<String> colors =
                arguments.get(PREFIX_COLORS, text -> split(text, ",")).orElse(List.of());
        if (names.size() > jobs.size()) {
            throw new SalvoException(
                    NAMES + " gives " + names.size() + " names, but there are only " + jobs.size() + " jobs");
        }
        boolean raw = arguments.has(RAW);
        List<Job> decorated = new ArrayList<>();
        for (int i = 0; i < jobs.size(); i++) {
            Job job = i < names.size() && !names.get(i).isEmpty() ? jobs.get(i).name(names.get(i)) : jobs.get(i);
            if (!colors.isEmpty()) {
                job = arguments.convert(PREFIX_COLORS, colors.get(Math.min(i, colors.size() - 1)), job::color);
            }
            decorated.add(job.raw(raw));
        }
        return decorated;
    }

    public static boolean isQuiet(Arguments arguments) {
        return arguments.has(QUIET);
    }

    /** The listeners that print Salvo's own messages to standard error, before the summary. */
    public static List<Listener> listeners(Arguments arguments, Roster jobs, Terminal terminal) {
        Optional<Duration> heartbeat = arguments.get(HEARTBEAT, text -> {
            Duration period = Quantities.seconds(text);
            if (period.isZero()) {
                throw new SalvoException("the period must be more than zero");
            }
            return period;
        });
        List<Listener> listeners = new ArrayList<>();
        if (!isQuiet(arguments)
                && terminal.isLive()
                && !arguments.has(ControlOptions.HANDLE_INPUT)
                && jobs.hasSeveral()) {
            listeners.add(Progress.onStatusLine(jobs, terminal));
        } else if (heartbeat.isPresent()) {
            listeners.add(Progress.asHeartbeat(jobs, heartbeat.get(), terminal));
        }
        if (arguments.has(VERBOSE)) {
            listeners.add(new Log(terminal));
        }
        if (arguments.has(TIMINGS)) {
            listeners.add(new Timings(terminal));
        }
        return listeners;
    }

    private static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .toList();
    }
}
