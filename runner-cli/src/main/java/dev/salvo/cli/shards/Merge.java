package dev.salvo.cli.shards;

import static java.util.Objects.requireNonNull;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportReader;
import dev.salvo.cli.records.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins reports: all the shards of one run, or else whole runs, one after another. */
public final class Merge {
    private static final int MAX_NAMED = 10;

    private record Input(Path file, Report report) {
        Report.Part part() {
            return requireNonNull(report.part());
        }

        String shard() {
            return "shard " + part().index() + "/" + part().total();
        }
    }

    private Merge() {}

    /** Throws {@link SalvoException}, naming the shard or the file, unless every job is there exactly once. */
    public static Report of(List<Path> files) {
        List<Input> inputs = files.stream()
                .map(file -> new Input(file, ReportReader.read(file)))
                .toList();
        List<Row> rows = new ArrayList<>();
        inputs.forEach(input -> rows.addAll(input.report.rows()));
        if (inputs.stream().allMatch(input -> input.report.part() == null)) {
            requireDistinct(inputs);
        } else {
            requireOneRun(inputs);
            requireEachOnce(inputs);
            rows.sort(Comparator.comparingInt(Row::position).thenComparing(Row::id));
        }
        return new Report(exitCode(inputs, rows), null, rows);
    }

    private static void requireDistinct(List<Input> inputs) {
        Map<List<Row>, Path> seen = new HashMap<>();
        for (Input input : inputs) {
            Path earlier = seen.putIfAbsent(input.report.rows(), input.file);
            if (earlier != null && !input.report.rows().isEmpty()) {
                throw new SalvoException(
                        "a report is repeated: " + earlier + " and " + input.file + " are of the same run");
            }
        }
    }

    /** Requires shards of one run. The error names a report that differs from the majority. */
    private static void requireOneRun(List<Input> inputs) {
        Map<String, List<Input>> runs = new LinkedHashMap<>();
        for (Input input : inputs) {
            if (input.report.part() == null) {
                throw new SalvoException(
                        input.file + " is the report of a whole run, and does not match the shards beside it");
            }
            runs.computeIfAbsent(input.part().total() + " " + input.part().split(), run -> new ArrayList<>())
                    .add(input);
        }
        List<Input> most = Collections.max(runs.values(), Comparator.comparingInt(List::size));
        Input model = most.get(0);
        for (Input input : inputs) {
            boolean sameTotal = input.part().total() == model.part().total();
            if (!sameTotal || !input.part().split().equals(model.part().split())) {
                throw new SalvoException(input.shard() + " in " + input.file + " does not match " + model.shard()
                        + " in " + model.file + ": "
                        + (sameTotal
                                ? "they were given different jobs, --balance or --rerun-failed"
                                : "they are of different numbers of shards"));
            }
        }
    }

    private static void requireEachOnce(List<Input> inputs) {
        Map<Integer, Input> byIndex = new HashMap<>();
        for (Input input : inputs) {
            Input earlier = byIndex.putIfAbsent(input.part().index(), input);
            if (earlier != null) {
                throw new SalvoException(input.shard() + " is repeated: in " + earlier.file + " and in " + input.file);
            }
        }
        int total = inputs.get(0).part().total();
        int missing = total - byIndex.size();
        if (missing > 0) {
            String named = IntStream.rangeClosed(1, total)
                    .filter(index -> !byIndex.containsKey(index))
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
    private static int exitCode(List<Input> inputs, List<Row> rows) {
        List<Report> failed = inputs.stream()
                .map(Input::report)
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
