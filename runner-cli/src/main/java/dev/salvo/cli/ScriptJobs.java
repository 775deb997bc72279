package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.operands.Operands;
import dev.salvo.cli.operands.StandardInput;
import dev.salvo.cli.operands.UnquotedCommand;
import dev.salvo.cli.operands.ValueFormat;
import dev.salvo.cli.operands.Values;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.TerminalOptions;
import dev.salvo.cli.options.ValueOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.records.Template;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.os.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes the jobs of a command line that is not {@code salvo test}: from its operands and values, or from a report. */
final class ScriptJobs {
    private final Arguments arguments;
    private final Jdk jdk;
    private final Terminal terminal;
    private final StandardInput input;
    private Consumer<String> notes;

    ScriptJobs(Arguments arguments, Jdk jdk, Terminal terminal, Consumer<String> notes) {
        this.jdk = jdk;
        this.arguments = arguments;
        this.terminal = terminal;
        this.notes = notes;
        this.input = new StandardInput(terminal.in(), terminal.inputPath());
        if (arguments.has(ControlOptions.HANDLE_INPUT)) {
            input.takeFor(ControlOptions.HANDLE_INPUT.toString());
        }
    }

    /** Gives each operand's job what follows {@code --}, and opens the lists of values. */
    Expansion fromOperands() {
        boolean hasValues = !arguments.values().isEmpty();
        boolean replace = arguments.has(ValueOptions.REPLACE);
        boolean passthrough = arguments.has(ValueOptions.PASSTHROUGH);
        ValueFormat format = ValueOptions.format(arguments);
        if (hasValues) {
            UnquotedCommand.refuse(
                    arguments.operands(),
                    arguments.has(LaunchOptions.SHELL),
                    replace,
                    arguments.environment(),
                    UnquotedCommand.knownToShell(
                            arguments.environment().in(LaunchOptions.directory(arguments)),
                            LaunchOptions.variables(arguments)));
        }
        List<Job> found = find(
                (!replace && hasValues) || (!passthrough && !arguments.forJobs().isEmpty()));
        found.replaceAll(job -> passthrough ? job.substitute(arguments.forJobs()) : job.arguments(arguments.forJobs()));
        Values values = new Values(
                arguments.values(),
                format,
                hasValues && found.size() == 1 && ValueOptions.mayArrive(arguments),
                input,
                arguments.environment(),
                notes);
        if (values.areArriving()) {
            found = OutputOptions.decorate(found, arguments).stream()
                    .map(TerminalOptions.colors(arguments, terminal))
                    .toList();
        }
        Expansion expansion = new Expansion(found, values, format, arguments);
        if (hasValues) {
            expansion.hintAtPlaceholders(notes);
        }
        return expansion;
    }

    /** All the jobs, with the options that depend on their number and order. */
    List<Entry> whole(Expansion expansion) {
        return withOptions(expansion.all());
    }

    /** A job for each script that only builds it. Values are not read. Its id is not the script's, which has not passed. */
    List<Entry> builds() {
        List<Entry> builds = new ArrayList<>();
        for (Entry script : Entry.of(OutputOptions.decorate(find(false), arguments), false, arguments.environment())) {
            if (script.job().isShell()) {
                throw new SalvoException(
                        LaunchOptions.BUILD_ONLY + " builds scripts, and '" + script.job() + "' is a shell command");
            }
            builds.add(new Entry(
                    LibraryAccess.buildOnly(script.job()),
                    "build " + script.id(),
                    script.kind(),
                    script.position(),
                    script.index(),
                    null));
        }
        return builds;
    }

    /** The jobs of the operands as the files are now, with no note said twice. It throws if the operands have used up the input. */
    List<Entry> again() {
        notes = note -> {};
        return whole(fromOperands());
    }

    /** The jobs of a report, for a command line that names none. */
    List<Entry> fromReport(List<Row> rows) {
        List<Entry> entries = new ArrayList<>();
        for (Row row : rows) {
            Job job = jobOf(row);
            if (arguments.has(ValueOptions.TAG)) {
                job = Expansion.tagged(
                        job,
                        row.template() == null
                                ? job.arguments()
                                : row.template().values());
            }
            entries.add(new Entry(job, row.id(), row.kind(), row.position(), row.index(), row.template()));
        }
        return withOptions(entries);
    }

    private List<Job> find(boolean getArguments) {
        List<Job> found = new ArrayList<>(LaunchOptions.snippets(arguments));
        found.addAll(operands(arguments.has(LaunchOptions.SHELL), getArguments).expand(arguments.operands()));
        return found;
    }

    private Job jobOf(Row row) {
        Result result = row.result();
        Template template = row.template();
        String source = template == null ? result.source() : template.source();
        Job job = switch (row.kind()) {
            case TEST -> throw new SalvoException("the report is of test classes; use salvo test --rerun-failed");
            case COMMAND -> Job.shell(source);
            case SCRIPT -> script(source);
        };
        if (template != null) {
            return job.arguments(template.arguments())
                    .replace(template.values(), template.number())
                    .name(result.name());
        }
        job = job.name(result.name()).arguments(result.arguments());
        return arguments.has(ValueOptions.PASSTHROUGH) ? job.substitute(arguments.forJobs()) : job;
    }

    private Job script(String source) {
        if (source.equals("<code>") || source.equals("<stdin>")) {
            throw new SalvoException("a report does not hold the text of " + source + "; give it again");
        }
        return source.startsWith("jbang:")
                ? operands(false, false).expand(List.of(source)).get(0)
                : Job.script(Path.of(source));
    }

    private Operands operands(boolean shell, boolean getArguments) {
        return new Operands(
                shell,
                arguments.has(LaunchOptions.CMD),
                LaunchOptions.directory(arguments),
                getArguments,
                input,
                arguments.environment(),
                jdk);
    }

    private List<Entry> withOptions(List<Entry> entries) {
        List<Job> jobs =
                TerminalOptions.apply(OutputOptions.decorate(Entry.jobs(entries), arguments), arguments, terminal);
        List<Entry> changed = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            changed.add(entry.with(jobs.get(changed.size())));
        }
        return changed;
    }
}
