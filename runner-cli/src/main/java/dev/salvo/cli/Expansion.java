package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.SalvoException;
import dev.salvo.cli.operands.JobLimits;
import dev.salvo.cli.operands.ValueFormat;
import dev.salvo.cli.operands.Values;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ValueOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Template;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.kind.command.PlaceholderSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The jobs of a command line: one of each operand for each set of values. */
final class Expansion {
    private final List<Job> operands;
    private final Values values;
    private final boolean replace;
    private final boolean tag;

    /** How many values each job has, except perhaps the last under {@code --max-args}. */
    private final long usualCount;

    private final Entry.Maker entries;
    private int made;

    Expansion(List<Job> given, Values values, ValueFormat format, Arguments arguments) {
        boolean header = format.header() && !values.names().isEmpty() && !arguments.has(ValueOptions.PASSTHROUGH);
        boolean named = header && given.stream().anyMatch(job -> LibraryAccess.namesColumn(job, values.names()));
        if (named && format.maxArgs() != 1) {
            throw new SalvoException(
                    "with " + ValueOptions.MAX_ARGS + " a job has several rows, so a column's name cannot say"
                            + " which value is meant. Use {} or a position, such as {3}.");
        }
        this.values = values;
        this.replace = arguments.has(ValueOptions.REPLACE) || named;
        this.tag = arguments.has(ValueOptions.TAG);
        this.usualCount = (long) format.maxArgs() * values.names().size();
        this.operands = header
                ? given.stream()
                        .map(job -> LibraryAccess.withColumnsNumbered(job, values.names()))
                        .toList()
                : given;
        this.entries = new Entry.Maker(operands, false, arguments.environment());
    }

    /** Starts each line of the job's output with its values, or with its command line if it has none. */
    static Job tagged(Job job, List<String> values) {
        return LibraryAccess.tagged(
                job, (values.isEmpty() ? job.toString() : String.join(" ", values)).replaceAll("\\R", " "));
    }

    /** Whether there is one operand, whose values come from a pipe. Only then is {@link #next} of use. */
    boolean isArriving() {
        return values.areArriving();
    }

    /** Waits for the next job. Null once the values have ended. */
    @Nullable
    Entry next() {
        List<String> set = values.next();
        return set == null ? null : entryOf(operands.get(0), set);
    }

    List<Entry> all() {
        List<List<String>> sets = new ArrayList<>();
        for (List<String> set; (set = values.next()) != null; ) {
            sets.add(set);
        }
        JobLimits.require((long) operands.size() * sets.size());
        List<Entry> all = new ArrayList<>();
        operands.forEach(operand -> sets.forEach(set -> all.add(entryOf(operand, set))));
        return all;
    }

    /** GNU parallel needs no option for its placeholders, and appends the value to a command that has none. */
    void hintAtPlaceholders(Consumer<String> notes) {
        if (replace && !operands.stream().allMatch(job -> PlaceholderSyntax.unnamedIn(job.toString()))) {
            notes.accept("with --replace no value is appended, so a job that has no {} gets none");
        } else if (!replace && operands.stream().anyMatch(job -> PlaceholderSyntax.surelyIn(job.toString()))) {
            notes.accept("{} is plain text, and the value comes last. To put the value at {}, add --replace.");
        }
    }

    private Entry entryOf(Job operand, List<String> set) {
        JobLimits.require(++made);
        Job job;
        Template template = null;
        if (replace) {
            Job fitted =
                    set.size() < usualCount ? LibraryAccess.withoutColumns(operand, set.size(), usualCount) : operand;
            job = fitted.replace(set, made);
            template = new Template(fitted.source(), fitted.arguments(), set, made);
        } else {
            job = operand.arguments(set);
        }
        return entries.next(tag ? tagged(job, set) : job, template);
    }
}
