package dev.salvo.cli;

import dev.salvo.Cache;
import dev.salvo.SalvoException;
import dev.salvo.cli.terminal.Terminal;
import java.util.List;

/** {@code salvo cache dir|clean}. */
final class CacheCommand {
    private CacheCommand() {}

    static int run(List<String> words, Terminal terminal) {
        if (words.equals(List.of("dir"))) {
            terminal.print(Cache.directory() + "\n");
        } else if (words.equals(List.of("clean"))) {
            Cache.clean();
        } else {
            throw new SalvoException("use 'salvo cache dir' or 'salvo cache clean'");
        }
        return 0;
    }
}
