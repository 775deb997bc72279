package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.operands.JobLimits;
import dev.salvo.cli.operands.Operands;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.Group;
import dev.salvo.cli.options.Help;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code salvo [options] <script>...}: turns the command line into jobs, and runs them as a {@link Batch}. */
final class ScriptsCommand {
    static final List<Group> GROUPS = List.of(
            PoolOptions.GROUP,
            LaunchOptions.GROUP,
            OutputOptions.GROUP,
            ControlOptions.GROUP,
            RecordOptions.GROUP,
            Help.GROUP);

    private ScriptsCommand() {}

    static int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, GROUPS, System.getenv());
        if (Help.answer(arguments, terminal, () -> Help.forScripts(GROUPS))) {
            return 0;
        }
        Batch batch = new Batch(arguments, terminal, false);
        if (arguments.operands().isEmpty() && arguments.has(RecordOptions.RERUN_FAILED)) {
            return batch.run(salvo -> entriesFromReport(batch.rerunRows(), arguments));
        }
        if (arguments.operands().isEmpty()) {
            throw new SalvoException("nothing to run. Name a script or a folder, or see salvo --help.");
        }
        List<Job> found = new Operands(arguments.has(LaunchOptions.SHELL), arguments.has(LaunchOptions.CMD))
                .expand(arguments.operands());
        List<Job> jobs = OutputOptions.decorate(withArguments(found, arguments), arguments);
        return batch.run(salvo -> Entry.of(ControlOptions.withInput(jobs, arguments), false));
    }

    /** The jobs of a report, for a command line that names none. */
    private static List<Entry> entriesFromReport(List<Row> rows, Arguments arguments) {
        List<Job> jobs = new ArrayList<>();
        for (Row row : rows) {
            Result result = row.result();
            Job job = switch (row.kind()) {
                case TEST -> throw new SalvoException("the report is of test classes; use salvo test --rerun-failed");
                case COMMAND -> Job.shell(result.source());
                case SCRIPT ->
                    result.source().startsWith("jbang:")
                            ? new Operands(false, false)
                                    .expand(List.of(result.source()))
                                    .get(0)
                            : Job.script(Path.of(result.source()));
            };
            job = job.name(result.name()).arguments(result.arguments());
            jobs.add(arguments.has(ControlOptions.PASSTHROUGH) ? job.substitute(arguments.forJobs()) : job);
        }
        List<Entry> entries = new ArrayList<>();
        for (Job job : ControlOptions.withInput(OutputOptions.decorate(jobs, arguments), arguments)) {
            Row row = rows.get(entries.size());
            entries.add(new Entry(job, row.id(), row.kind(), row.position()));
        }
        return entries;
    }

    /** Gives each job what follows {@code --}, and makes one of it for each value after {@code :::}. */
    private static List<Job> withArguments(List<Job> found, Arguments arguments) {
        List<String> values = arguments.values();
        JobLimits.require((long) found.size() * Math.max(1, values.size()));
        List<Job> jobs = new ArrayList<>();
        for (Job bare : found) {
            Job job = arguments.has(ControlOptions.PASSTHROUGH)
                    ? bare.substitute(arguments.forJobs())
                    : bare.arguments(arguments.forJobs());
            if (values.isEmpty()) {
                jobs.add(job);
            }
            values.forEach(value -> jobs.add(job.arguments(List.of(value))));
        }
        return jobs;
    }
}
