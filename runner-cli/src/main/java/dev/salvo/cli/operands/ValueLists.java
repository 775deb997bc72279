package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one list of values, from the command line, a file or a pipe. */
record ValueLists(ValueFormat format, StandardInput input, Environment caller, Consumer<String> notes) {
    private static final String INPUT = "-";

    /** Whether the file's values take time to arrive. */
    boolean isPipe(String file) {
        File path = file.equals(INPUT)
                ? input.path().toFile()
                : caller.resolve(file).toFile();
        return path.exists() && !path.isFile() && !path.isDirectory();
    }

    Table ofWords(List<String> words) {
        String source = "the values after :::";
        if (format.csv()) {
            return ofCsv(String.join("\n", words), source);
        }
        Iterator<String> each = words.iterator();
        return ofValues(() -> each.hasNext() ? each.next() : null, source);
    }

    Table ofFile(String file) {
        try (ValueFile values = open(file)) {
            return format.csv() ? ofCsv(values.text(), values.name()) : ofValues(checked(values), values.name());
        }
    }

    /** The rows of a plain list, each read when it is asked for, and then null. */
    Supplier<@Nullable List<String>> arriving(String file) {
        Supplier<@Nullable String> values = checked(open(file));
        return () -> {
            String value = values.get();
            return value == null ? null : List.of(value);
        };
    }

    private ValueFile open(String file) {
        return file.equals(INPUT)
                ? ValueFile.of(input.takeFor(":::: -"), "standard input", format.nulSeparated())
                : ValueFile.open(caller.file(Path.of(file)), format.nulSeparated());
    }

    private Table ofCsv(String text, String source) {
        return ofLines(Csv.parse(text, format.columnSeparator(), source), source);
    }

    private Table ofValues(Supplier<@Nullable String> values, String source) {
        if (!format.isTable()) {
            List<List<String>> rows = new ArrayList<>();
            for (String value; (value = values.get()) != null; ) {
                rows.add(List.of(value));
            }
            return new Table(List.of(""), rows);
        }
        Pattern separator = format.columnSeparator() == null ? null : Pattern.compile(format.columnSeparator());
        List<Table.Line> lines = new ArrayList<>();
        for (String value; (value = values.get()) != null; ) {
            List<String> cells = separator == null
                    ? List.of(value)
                    : Arrays.stream(separator.split(value, -1))
                            .map(String::strip)
                            .toList();
            lines.add(new Table.Line(lines.size() + 1L, cells));
        }
        return ofLines(lines, source);
    }

    private Table ofLines(List<Table.Line> lines, String source) {
        Table table = Table.of(lines, source, format.header());
        requireSome(table.rows().size(), source);
        return table;
    }

    private void requireSome(int values, String source) {
        if (values == 0 && !format.noRunIfEmpty()) {
            throw new SalvoException("nothing to run: " + source + " has no values");
        }
    }

    /** Refuses a list that is empty or too long. A stray empty line is easily missed, and may give a command another meaning. */
    private Supplier<@Nullable String> checked(ValueFile file) {
        return new Supplier<>() {
            private int count;
            private boolean warns = !format.noRunIfEmpty() && !format.isTable();

            @Override
            public @Nullable String get() {
                String value = file.next();
                if (value == null) {
                    file.close();
                    requireSome(count, file.name());
                    return null;
                }
                JobLimits.require(format.jobsOf(++count));
                if (warns && value.isBlank()) {
                    warns = false;
                    notes.accept("value " + count + " of " + file.name() + " is blank, and counts all the same");
                }
                return value;
            }
        };
    }
}
