package dev.salvo.cli;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.Tests;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.BuildToolOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.testing.Coverage;
import java.util.ArrayList;
import java.util.List;

/** The part of {@code salvo merge} that joins the shards' coverage, and runs the goals that they held back. */
record MergedCoverage(Arguments arguments, Terminal terminal, Host host) {
    /** Returns the report with a row for the goals. Outside a checkout it keeps the coverage, for a later merge in one. */
    Report finish(Report merged, Coverage coverage) {
        Tests goals = LibraryAccess.finishing(
                BuildToolOptions.apply(arguments, Tests.all()),
                coverage,
                host.environment().folder());
        if (goals == null) {
            if (!coverage.goals().isEmpty()) {
                terminal.say("not run, since this folder is no checkout of the project: "
                        + String.join(", ", coverage.goals()));
            }
            return merged;
        }
        Salvo.Builder builder =
                LibraryAccess.builder(host.environment(), host.jdk()).display(Display.failures());
        LaunchOptions.apply(arguments, builder);
        List<Row> rows = new ArrayList<>(merged.rows());
        int exitCode = host.withPool(builder, salvo -> run(salvo, goals.find(salvo, this::note), coverage, rows));
        return new Report(merged.exitCode() != 0 ? merged.exitCode() : exitCode, null, rows, null);
    }

    private int run(Salvo salvo, List<Job> jobs, Coverage coverage, List<Row> rows) {
        List<String> files = coverage.data().stream().map(Coverage.Data::file).toList();
        if (!files.isEmpty()) {
            note("joined the shards' coverage in " + files.get(0)
                    + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
        }
        if (jobs.isEmpty()) {
            return 0;
        }
        note("running " + String.join(", ", coverage.goals()));
        Run run = salvo.start(jobs, Rules.defaults());
        host.started(run, () -> false);
        rows.add(Row.of(
                Entry.of(jobs, true, host.environment()).get(0), run.await().get(0)));
        return run.exitCode();
    }

    private void note(String message) {
        if (!arguments.has(OutputOptions.QUIET)) {
            terminal.say(message);
        }
    }
}
