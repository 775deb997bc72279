package dev.salvo.cli.daemon;

import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.DaemonOptions;
import dev.salvo.cli.options.Flag;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.internal.os.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Decides which commands a daemon cannot run as their own JVM would. */
final class Admission {
    static final String NEEDS_INPUT = "its job needs a process of its own with the terminal or the input";

    private static final List<String> OWN_DESCRIPTORS = List.of("/dev/fd/", "/dev/std", "/dev/tty", "/proc/self/");

    private static final int MAX_LINKS = 40;

    /** Ends a command that has had no effect yet, so that the client runs it without the daemon. */
    static final class Declined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Declined(String reason) {
            super(reason, null, false, false);
        }
    }

    private Admission() {}

    static void check(List<String> words, Arguments arguments, boolean onScreen) {
        if (!arguments.has(DaemonOptions.DAEMON)) {
            throw new Declined("it does not ask for one");
        }
        declineAny(arguments, PoolOptions.UID, PoolOptions.GID, DaemonOptions.WATCH);
        if (onScreen && words.contains("-")) {
            throw new Declined("it reads a script from standard input, and that script may need the terminal");
        }
        List<String> texts = new ArrayList<>(words);
        arguments.environment().variables().forEach((name, value) -> texts.add(name.startsWith("SALVO_") ? value : ""));
        for (String text : texts) {
            if (leadsToDescriptor(text, arguments.environment())
                    || leadsToDescriptor(
                            text.substring(text.startsWith("@") ? 1 : text.indexOf('=') + 1),
                            arguments.environment())) {
                throw new Declined("an argument names one of its streams, such as /dev/stdin");
            }
        }
    }

    /**
     * Salvo learns only as a lone job starts whether it needs the client's own terminal or input. By then these options
     * have had an effect, so the client could not start over without the daemon.
     */
    static void checkLoneJob(Arguments arguments) {
        declineAny(
                arguments,
                ControlOptions.TEARDOWN,
                ControlOptions.RESTART_TRIES,
                RecordOptions.REPORT,
                RecordOptions.JUNIT_XML);
    }

    /** Links are followed one by one, since the last of them would lead to a stream of the daemon's. */
    private static boolean leadsToDescriptor(String word, Environment caller) {
        String text = word;
        for (int links = 0; links < MAX_LINKS; links++) {
            if (OWN_DESCRIPTORS.stream().anyMatch(text::contains)) {
                return true;
            }
            try {
                Path path = caller.resolve(text);
                if (!Files.isSymbolicLink(path)) {
                    return false;
                }
                text = path.resolveSibling(Files.readSymbolicLink(path)).toString();
            } catch (IOException | InvalidPathException noLink) {
                return false;
            }
        }
        return false;
    }

    private static void declineAny(Arguments arguments, Flag... flags) {
        for (Flag flag : flags) {
            if (arguments.has(flag)) {
                throw new Declined("it has " + flag);
            }
        }
    }
}
