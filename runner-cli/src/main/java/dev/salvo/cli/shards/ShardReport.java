package dev.salvo.cli.shards;

import static java.util.Objects.requireNonNull;

import dev.salvo.Result;
import dev.salvo.cli.records.Counts;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.Row;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.Repeats;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A report to merge, with the file that it came from. */
record ShardReport(Path file, Report report) {
    Report.Part part() {
        return requireNonNull(report.part());
    }

    String shard() {
        return "shard " + part().index() + "/" + part().total();
    }

    /** This shard after a rerun of its failures. A job that has run again keeps its place, and counts both runs' attempts. */
    ShardReport after(ShardReport rerun) {
        Map<String, Row> rows = new LinkedHashMap<>();
        report.rows().forEach(row -> rows.put(row.id(), row));
        rerun.report.rows().forEach(row -> rows.merge(row.id(), row, ShardReport::joined));
        boolean mended = rows.values().stream().allMatch(row -> row.result().status() == Result.Status.PASSED);
        int exitCode = rerun.report.exitCode() != 0 || mended ? rerun.report.exitCode() : report.exitCode();
        Coverage coverage = Merge.coverageOf(List.of(this, rerun));
        return new ShardReport(file, new Report(exitCode, part(), List.copyOf(rows.values()), coverage));
    }

    private static Row joined(Row first, Row rerun) {
        boolean provesNothing = rerun.result().status() == Result.Status.PASSED
                && Repeats.provesNothing(Counts.of(first.cases()).failed() > 0, rerun.cases());
        return provesNothing ? first : first.followedBy(rerun);
    }
}
