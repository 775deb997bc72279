package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.cli.operands.JobLimits;
import dev.salvo.cli.operands.Operands;
import dev.salvo.cli.operands.StandardInput;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Makes the jobs of a command line that is not {@code salvo test}: from its operands and values, or from a report. */
final class ScriptJobs {
    private final Arguments arguments;
    private final Terminal terminal;
    private final StandardInput input;
    private Consumer<String> notes;

    ScriptJobs(Arguments arguments, Terminal terminal, Consumer<String> notes) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.notes = notes;
        this.input = new StandardInput(terminal.in());
        if (arguments.has(ControlOptions.HANDLE_INPUT)) {
            input.takeFor(ControlOptions.HANDLE_INPUT.toString());
        }
    }

    /** Gives each operand's job what follows {@code --}, and makes one of it for each combination of values. */
    List<Entry> fromOperands() {
        boolean replace = arguments.has(ValueOptions.REPLACE);
        boolean passthrough = arguments.has(ValueOptions.PASSTHROUGH);
        boolean appends = (!replace && !arguments.values().isEmpty())
                || (!passthrough && !arguments.forJobs().isEmpty());
        List<Job> found = new ArrayList<>(LaunchOptions.snippets(arguments));
        found.addAll(operands(arguments.has(LaunchOptions.SHELL), appends).expand(arguments.operands()));
        List<List<String>> combinations =
                new Values(arguments.has(ValueOptions.NULL), input, notes).combine(arguments.values());
        JobLimits.require((long) found.size() * combinations.size());
        found.replaceAll(job -> passthrough ? job.substitute(arguments.forJobs()) : job.arguments(arguments.forJobs()));
        if (!arguments.values().isEmpty()) {
            hintAtPlaceholders(found, replace);
        }
        List<Job> jobs = new ArrayList<>();
        List<Template> templates = new ArrayList<>();
        for (Job job : found) {
            for (List<String> values : combinations) {
                jobs.add(replace ? job.replace(values, jobs.size() + 1) : job.arguments(values));
                if (replace) {
                    templates.add(new Template(job.source(), job.arguments(), values, jobs.size()));
                }
            }
        }
        List<Entry> entries = new ArrayList<>(Entry.of(withOptions(jobs), false));
        if (replace) {
            entries.replaceAll(entry -> entry.madeFrom(templates.get(entry.position())));
        }
        return entries;
    }

    /** The same as the files are now, with no note said twice. It throws if the operands have used up the input. */
    List<Entry> again() {
        notes = note -> {};
        return fromOperands();
    }

    /** The jobs of a report, for a command line that names none. */
    List<Entry> fromReport(List<Row> rows) {
        List<Entry> entries = new ArrayList<>();
        for (Job job : withOptions(rows.stream().map(this::jobOf).toList())) {
            Row row = rows.get(entries.size());
            entries.add(new Entry(job, row.id(), row.kind(), row.position(), row.template()));
        }
        return entries;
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
                shell, arguments.has(LaunchOptions.CMD), LaunchOptions.directory(arguments), getArguments, input);
    }

    private List<Job> withOptions(List<Job> jobs) {
        return TerminalOptions.apply(OutputOptions.decorate(jobs, arguments), arguments, terminal);
    }

    /** GNU parallel needs no option for its placeholders, and appends the value to a command that has none. */
    private void hintAtPlaceholders(List<Job> jobs, boolean replace) {
        if (replace && !jobs.stream().allMatch(job -> holds(job, "(-?[0-9]*[./]*|[#%])"))) {
            notes.accept("with --replace no value is appended, so a job that has no {} gets none");
        } else if (!replace && jobs.stream().anyMatch(job -> holds(job, "(|[0-9]*(\\.|/|//|/\\.)|[#%])"))) {
            notes.accept("{} is plain text, and the value comes last. To put the value at {}, add --replace.");
        }
    }

    private static boolean holds(Job job, String inBraces) {
        String text = job.toString();
        return text.contains("{")
                && Pattern.compile("(?<![$\\\\])\\{" + inBraces + "}")
                        .matcher(text)
                        .find();
    }
}
