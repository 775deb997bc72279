package dev.salvo.cli;

import dev.salvo.SalvoException;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.terminal.Terminal;
import java.nio.file.InvalidPathException;
import java.util.List;

/** Picks the subcommand, and turns a usage error into one line and exit code 2. */
public final class Main {
    static final int REFUSED = 2;

    private Main() {}

    public static void main(String[] words) {
        Thread.setDefaultUncaughtExceptionHandler(new OutOfMemory(null));
        Terminal terminal = Terminal.ofProcess();
        int exitCode = run(List.of(words), terminal, new OwnProcess(terminal));
        // Everything is written and closed by now, and nothing has a shutdown hook.
        Runtime.getRuntime().halt(exitCode);
    }

    static int run(List<String> words, Terminal terminal, Host host) {
        try {
            return runSubcommand(words, terminal, host);
        } catch (SalvoException | InvalidPathException refused) {
            terminal.say(String.valueOf(refused.getMessage()));
            return REFUSED;
        }
    }

    private static int runSubcommand(List<String> words, Terminal terminal, Host host) {
        List<String> rest = words.subList(Math.min(1, words.size()), words.size());
        return switch (words.isEmpty() ? "" : words.get(0)) {
            case "test" -> TestCommand.run(rest, terminal, host);
            case "merge" -> MergeCommand.run(rest, terminal, host);
            case "cache" -> CacheCommand.run(rest, terminal, host.environment().cacheDirectory());
            default -> ScriptsCommand.run(words, terminal, host);
        };
    }
}
