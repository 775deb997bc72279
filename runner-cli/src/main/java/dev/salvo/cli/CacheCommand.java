package dev.salvo.cli;

import dev.salvo.SalvoException;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.access.LibraryAccess;
import java.nio.file.Path;
import java.util.List;

/** {@code salvo cache dir|clean}. */
final class CacheCommand {
    private CacheCommand() {}

    static int run(List<String> words, Terminal terminal, Path cache) {
        if (words.equals(List.of("dir"))) {
            terminal.print(cache + "\n");
        } else if (words.equals(List.of("clean"))) {
            LibraryAccess.cleanCache(cache);
        } else {
            throw new SalvoException("use 'salvo cache dir' or 'salvo cache clean'");
        }
        return 0;
    }
}
