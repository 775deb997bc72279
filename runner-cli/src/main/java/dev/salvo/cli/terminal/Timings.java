package dev.salvo.cli.terminal;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.cli.records.Report;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code --timings}: a table of the jobs, slowest first. */
public record Timings(Terminal terminal) implements Listener {

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        int width = Math.max(
                4,
                results.stream()
                        .mapToInt(result -> result.name().length())
                        .max()
                        .orElse(0));
        String row = "%-" + width + "s  %9s  %-9s  %4s  %s\n";
        StringBuilder table = new StringBuilder(String.format(row, "name", "duration", "status", "exit", "command"));
        results.stream()
                .sorted(Comparator.comparing(Result::duration).reversed())
                .forEach(result -> table.append(String.format(
                        row,
                        result.name(),
                        seconds(result.duration()),
                        Report.word(result.status()),
                        result.status() == Result.Status.SKIPPED ? "-" : Integer.toString(result.exitCode()),
                        (result.source() + " " + String.join(" ", result.arguments())).strip())));
        terminal.report(table.toString());
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3fs", time.toNanos() / 1e9);
    }
}
