package dev.salvo.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the manual's table and chart from files that hold the benchmark's output. If a row is repeated, the last one counts. */
public final class Summary {
    private static final String JAVA_CP = "precompiled, `java -cp`";
    private static final String NEEDS_NEW_JVM =
            "(leave a thread running|use (SQLite|OkHttp|Reactor|RxJava|JFreeChart|JGit))";
    private static final List<Choice> CHOICES = List.of(
            new Choice("200 small scripts, first run", "200 small scripts, cold", "`xargs -P2 -n1 java`"),
            new Choice("200 small scripts, cached", "200 small scripts, cached", "JBang"),
            new Choice("100 JShell files, first run", "100 `.jsh` files, cold", "`jshell`"),
            new Choice(
                    "40 everyday scripts, cached",
                    "40 cached scripts that (?!" + NEEDS_NEW_JVM + "|.*--isolation).*",
                    JAVA_CP),
            new Choice("40 scripts that need a new JVM, cached", "40 cached scripts that " + NEEDS_NEW_JVM, JAVA_CP),
            new Choice("4 compute-bound scripts, first run", "4 compute-bound scripts, cold", "`xargs -P2 -n1 java`"),
            new Choice("One script, first run", "one small script, cold", "`java`"),
            new Choice("One script, cached", "one small script, cached", "`java`"),
            new Choice(
                    "One script, cached, daemon",
                    "daemon: one small script, (cached|with a new variable|in a new folder)",
                    "`java`"),
            new Choice("1,000 shell commands", "1,000 `--shell true`", "GNU parallel"),
            new Choice("All tests after an edit", ".* after an edit: all tests, no daemon", "`mvn -o test`"),
            new Choice("All tests after an edit, daemon", ".* after an edit: all tests, daemon", "`mvn -o test`"),
            new Choice("One test after an edit, daemon", ".* after an edit: one method, daemon", "`mvn -o test`"));

    private static final String HEADER =
            "| Work | Compared with | Its time | Salvo's time | Speed-up |\n|---|---|--:|--:|--:|\n";
    private static final Pattern TABLE = Pattern.compile("(?m)^\\| Work \\|.*\n(\\|.*\n)+");
    private static final Pattern ROW =
            Pattern.compile("\\| (.+?) \\| (.+?) \\| ([\\d.]+) (m?s) \\| ([\\d.]+) (m?s) \\| ([\\d.]+)× \\|.*");

    /** A row of the manual. It is the geometric mean of the rows whose workload matches, and whose peer starts with that text. */
    private record Choice(String label, String workload, String peer) {}

    /** The ratio is kept as it was printed, since the printed times are rounded. */
    private record Measured(String workload, String peer, double peerSeconds, double salvoSeconds, double ratio) {}

    private Summary() {}

    public static void main(String[] files) throws IOException {
        Map<List<String>, Measured> measured = read(files);
        StringBuilder table = new StringBuilder(HEADER);
        List<Chart.Bar> bars = new ArrayList<>();
        for (Choice choice : CHOICES) {
            List<Measured> rows = measured.values().stream()
                    .filter(row -> row.workload.matches(choice.workload) && row.peer.startsWith(choice.peer))
                    .toList();
            if (rows.isEmpty()) {
                System.err.println(
                        "No row matches '" + choice.workload + "' against " + choice.peer + ". Nothing was written.");
                System.exit(2);
            }
            System.out.println(
                    choice.label + ": " + rows.stream().map(Measured::workload).toList());
            table.append(line(choice, rows));
            double ratio = mean(rows, Measured::ratio);
            bars.add(new Chart.Bar(choice.label, ratio, round(ratio) + "×, against " + choice.peer));
        }
        Path page = Bench.PROJECT.resolve("docs/performance.md");
        Matcher old = TABLE.matcher(Files.readString(page));
        if (!old.find()) {
            throw new IllegalStateException(page + " has no table that matches " + TABLE);
        }
        Files.writeString(page, old.replaceFirst(Matcher.quoteReplacement(table.toString())));
        Files.writeString(page.resolveSibling("benchmark.svg"), Chart.draw(bars));
    }

    private static Map<List<String>, Measured> read(String[] files) throws IOException {
        Map<List<String>, Measured> rows = new LinkedHashMap<>();
        for (String file : files) {
            for (String line : Files.readAllLines(Path.of(file))) {
                Matcher row = ROW.matcher(line);
                if (row.matches()) {
                    rows.put(
                            List.of(row.group(1), row.group(2)),
                            new Measured(
                                    row.group(1),
                                    row.group(2),
                                    seconds(row, 3),
                                    seconds(row, 5),
                                    Double.parseDouble(row.group(7))));
                }
            }
        }
        return rows;
    }

    private static double seconds(Matcher row, int group) {
        return Double.parseDouble(row.group(group)) / (row.group(group + 1).equals("ms") ? 1000 : 1);
    }

    private static String line(Choice choice, List<Measured> rows) {
        DoubleSummaryStatistics ratios =
                rows.stream().mapToDouble(Measured::ratio).summaryStatistics();
        return "| %s | %s | %s | %s | %s×%s |\n"
                .formatted(
                        choice.label,
                        choice.peer,
                        time(mean(rows, Measured::peerSeconds)),
                        time(mean(rows, Measured::salvoSeconds)),
                        round(mean(rows, Measured::ratio)),
                        rows.size() == 1 ? "" : " (" + round(ratios.getMin()) + " to " + round(ratios.getMax()) + ")");
    }

    private static double mean(List<Measured> rows, ToDoubleFunction<Measured> figure) {
        return Math.exp(
                rows.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
    }

    private static String time(double seconds) {
        return seconds < 0.1 ? round(seconds * 1000) + " ms" : round(seconds) + " s";
    }

    /** Two digits, since a further one would be noise. */
    private static String round(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).toPlainString();
    }
}
