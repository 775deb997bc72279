package dev.salvo.cli;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.BuildToolOptions;
import dev.salvo.cli.options.Group;
import dev.salvo.cli.options.Help;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportFiles;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.shards.Merge;
import dev.salvo.cli.terminal.Summary;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.cli.terminal.TestFailures;
import dev.salvo.cli.terminal.TestTotals;
import dev.salvo.cli.terminal.Timings;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.testing.Coverage;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** {@code salvo merge}: joins shards' reports, and gives the summary and exit code of a single run. */
final class MergeCommand {
    static final List<Group> GROUPS = List.of(
            new Group("Records", List.of(RecordOptions.REPORT, RecordOptions.JUNIT_XML)),
            new Group("Output", List.of(OutputOptions.TIMINGS, OutputOptions.QUIET)),
            BuildToolOptions.GROUP,
            LaunchOptions.FOR_BUILDS,
            Help.GROUP);

    private MergeCommand() {}

    static int run(List<String> words, Terminal terminal, Host host) {
        Arguments arguments = Arguments.parse(words, GROUPS, host.environment());
        if (Help.answer(arguments, terminal, () -> Help.forMerge(GROUPS))) {
            return 0;
        }
        List<NamedFile> files = Stream.of(arguments.operands(), arguments.forJobs())
                .flatMap(List::stream)
                .map(arguments::file)
                .toList();
        if (files.isEmpty() || !arguments.values().isEmpty()) {
            throw new SalvoException("name the reports to merge, as in: salvo merge shard-*.json");
        }
        Merge merge = Merge.of(files);
        ReportFiles outputs = RecordOptions.files(arguments);
        Coverage coverage = merge.report().coverage();
        Report merged = coverage == null
                ? merge.report()
                : new MergedCoverage(arguments, terminal, host).finish(merge.report(), coverage);
        try {
            outputs.write(merged, Map.of());
        } catch (UncheckedIOException e) {
            throw new SalvoException(String.valueOf(e.getMessage()));
        }
        List<Result> results = merged.rows().stream().map(Row::result).toList();
        if (arguments.has(OutputOptions.TIMINGS)) {
            new Timings(terminal).ended(null, results);
        }
        if (!arguments.has(OutputOptions.QUIET)) {
            IntFunction<String> places = job -> merged.rows().get(job).where();
            for (int job = 0; job < results.size(); job++) {
                new TestFailures(terminal, places)
                        .show(job, merged.rows().get(job).cases());
            }
            new Summary(terminal, places).sumUp(results, true);
            new TestTotals(terminal).show(merged.rows());
            merge.remarks().forEach(terminal::say);
        }
        return merged.exitCode();
    }
}
