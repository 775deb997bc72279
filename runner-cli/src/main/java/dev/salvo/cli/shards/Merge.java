package dev.salvo.cli.shards;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportReader;
import dev.salvo.cli.records.Row;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.testing.Coverage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joined reports: all the shards of one run, each with any reruns of it; or else whole runs, one after another.
 *
 * @param remarks what the user should know about the shards
 */
public record Merge(Report report, List<String> remarks) {
    private static final int MAX_NAMED = 10;

    /** Throws {@link SalvoException}, naming the shard or the file, unless every job is there exactly once. */
    public static Merge of(List<NamedFile> files) {
        List<ShardReport> inputs = files.stream()
                .map(file -> new ShardReport(file.given(), ReportReader.read(file)))
                .toList();
        List<String> remarks = new ArrayList<>();
        boolean sharded = inputs.stream().anyMatch(input -> input.report().part() != null);
        if (sharded) {
            requireOneRun(inputs);
            inputs = eachOnce(inputs);
            remarks.addAll(ShardChecks.repeatedTests(inputs));
            remarks.addAll(ShardChecks.times(inputs));
        } else {
            requireDistinct(inputs);
        }
        List<Row> rows = new ArrayList<>();
        inputs.forEach(input -> rows.addAll(input.report().rows()));
        if (sharded) {
            rows.sort(Comparator.comparingInt(Row::position).thenComparing(Row::id));
        }
        return new Merge(new Report(exitCode(inputs, rows), null, Row.renumbered(rows), coverageOf(inputs)), remarks);
    }

    static @Nullable Coverage coverageOf(List<ShardReport> inputs) {
        return inputs.stream()
                .map(input -> input.report().coverage())
                .filter(Objects::nonNull)
                .reduce(Coverage::plus)
                .orElse(null);
    }

    private static void requireDistinct(List<ShardReport> inputs) {
        Map<List<Row>, Path> seen = new HashMap<>();
        for (ShardReport input : inputs) {
            Path earlier = seen.putIfAbsent(input.report().rows(), input.file());
            if (earlier != null
                    && !input.report().rows().isEmpty()
                    && !input.report().isOfFailedBuild()) {
                throw new SalvoException(
                        "a report is repeated: " + earlier + " and " + input.file() + " are of the same run");
            }
        }
    }

    /** Requires shards of one run. The error names a report that differs from the majority. */
    private static void requireOneRun(List<ShardReport> inputs) {
        Map<String, List<ShardReport>> runs = new LinkedHashMap<>();
        for (ShardReport input : inputs) {
            if (input.report().isOfFailedBuild()) {
                throw new SalvoException("the shard that wrote " + input.file() + " ran no tests: "
                        + input.report().rows().get(0).result().reason());
            } else if (input.report().part() == null) {
                throw new SalvoException(
                        input.file() + " is the report of a whole run, and does not match the shards beside it");
            }
            runs.computeIfAbsent(input.part().total() + " " + input.part().firstSplit(), run -> new ArrayList<>())
                    .add(input);
        }
        ShardReport model = Collections.max(runs.values(), Comparator.comparingInt(List::size))
                .get(0);
        for (ShardReport input : inputs) {
            if (input.part().total() != model.part().total()) {
                throw mismatch(input, model, "they are of different numbers of shards");
            } else if (!input.part().firstSplit().equals(model.part().firstSplit())) {
                StringJoiner why = new StringJoiner("; ").add("they were given different jobs or --balance");
                ShardChecks.misplacedJobs(inputs).forEach(why::add);
                throw mismatch(input, model, why.toString());
            }
        }
    }

    private static SalvoException mismatch(ShardReport input, ShardReport model, String why) {
        return new SalvoException(input.shard() + " in " + input.file() + " does not match " + model.shard() + " in "
                + model.file() + ": " + why);
    }

    /** One report for each shard, in their order, with its reruns applied. */
    private static List<ShardReport> eachOnce(List<ShardReport> inputs) {
        List<ShardReport> inOrder = inputs.stream()
                .sorted(Comparator.comparingInt(input -> input.part().reruns()))
                .toList();
        ShardReport first = inOrder.get(0);
        Map<Integer, ShardReport> latest = new HashMap<>();
        Map<Integer, ShardReport> joined = new TreeMap<>();
        for (ShardReport input : inOrder) {
            ShardReport earlier = latest.put(input.part().index(), input);
            if (earlier != null && earlier.part().reruns() == input.part().reruns()) {
                throw new SalvoException(
                        input.shard() + " is repeated: in " + earlier.file() + " and in " + input.file());
            } else if (earlier == null && input.part().reruns() > first.part().reruns()) {
                throw mismatch(input, first, "it is from --rerun-failed, so give the shard's first report too");
            }
            joined.merge(input.part().index(), input, ShardReport::after);
        }
        requireAll(joined.keySet(), first.part().total());
        return List.copyOf(joined.values());
    }

    private static void requireAll(Set<Integer> present, int total) {
        int missing = total - present.size();
        if (missing > 0) {
            String named = IntStream.rangeClosed(1, total)
                    .filter(index -> !present.contains(index))
                    .limit(MAX_NAMED)
                    .mapToObj(index -> index + "/" + total)
                    .collect(Collectors.joining(", "));
            throw new SalvoException(
                    missing == 1
                            ? "shard " + named + " is missing"
                            : "shards " + named
                                    + (missing > MAX_NAMED ? " and " + (missing - MAX_NAMED) + " more" : "")
                                    + " are missing");
        }
    }

    /** The exit code of the first job, in input order, that failed its shard; or else of a stopped shard. */
    private static int exitCode(List<ShardReport> inputs, List<Row> rows) {
        List<Report> failed = inputs.stream()
                .map(ShardReport::report)
                .filter(report -> report.exitCode() != 0)
                .toList();
        Set<Row> causes = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Report report : failed) {
            report.rows().stream()
                    .filter(row -> row.result().exitCode() == report.exitCode()
                            && row.result().status() != Result.Status.KILLED)
                    .forEach(causes::add);
        }
        return rows.stream()
                .filter(causes::contains)
                .findFirst()
                .map(row -> row.result().exitCode())
                .orElse(failed.isEmpty() ? 0 : failed.get(0).exitCode());
    }
}
