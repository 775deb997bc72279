package dev.salvo.cli.operands;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.salvo.SalvoException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads CSV as spreadsheets save it. Its separator depends on the language of the machine that saved it. */
final class Csv {
    private static final String SEPARATORS = ",;\t";

    /** Excel's way of naming the separator in a first line. */
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?(?=[\\r\\n])");

    /** Appended as a last row, which no real text contains. If it is not parsed as that, a quote was left open. */
    private static final String END = "\0";

    private Csv() {}

    /** Without a given separator, the text has to show one. */
    static List<Table.Line> parse(String text, @Nullable String given, String source) {
        Matcher declared = DECLARED.matcher(text);
        boolean declares = declared.lookingAt();
        String rows = declares ? text.substring(declared.end()) : text;
        char separator =
                given != null ? given.charAt(0) : declares ? declared.group(1).charAt(0) : detect(rows, source);
        List<Table.Line> lines = new ArrayList<>();
        try {
            CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(rows + "\n" + END)
                    .forEach(row -> lines.add(new Table.Line(row.getStartingLineNumber(), row.getFields())));
        } catch (CsvParseException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new SalvoException(
                    "line " + lineAfter(lines) + " of " + source + " is not valid CSV: " + cause.getMessage());
        }
        Table.Line last = lines.remove(lines.size() - 1);
        if (!last.cells().equals(List.of(END))) {
            throw new SalvoException("line " + last.number() + " of " + source + " has a quote that is never closed");
        }
        return lines;
    }

    private static long lineAfter(List<Table.Line> lines) {
        if (lines.isEmpty()) {
            return 1;
        }
        Table.Line last = lines.get(lines.size() - 1);
        return last.number() + (String.join(" ", last.cells()) + " ").lines().count();
    }

    /**
     * The separator that gives the most rows the same number of columns. One that fewer than half of the rows have is part
     * of a value.
     */
    private static char detect(String text, String source) {
        List<int[]> rows = countSeparators(text);
        int[] agreeing = new int[SEPARATORS.length()];
        int best = 0;
        for (int each = 0; each < agreeing.length; each++) {
            Map<Integer, Integer> rowsByCount = new HashMap<>();
            for (int[] row : rows) {
                if (row[each] > 0) {
                    agreeing[each] = Math.max(agreeing[each], rowsByCount.merge(row[each], 1, Integer::sum));
                }
            }
            best = agreeing[each] > agreeing[best] ? each : best;
        }
        for (int other = best + 1; other < agreeing.length && 2 * agreeing[best] >= Math.max(1, rows.size()); other++) {
            if (agreeing[other] == agreeing[best]) {
                throw new SalvoException("the columns of " + source + " could be separated by " + shown(best)
                        + " or by " + shown(other) + ". Say which, as in --colsep " + shown(other) + ".");
            }
        }
        int chosen = best;
        long having = rows.stream().filter(row -> row[chosen] > 0).count();
        return SEPARATORS.charAt(2 * having >= rows.size() ? best : 0);
    }

    /** For each row that is not blank, how often it has each separator outside quotes. */
    private static List<int[]> countSeparators(String text) {
        List<int[]> rows = new ArrayList<>();
        int @Nullable [] row = null;
        boolean quoted = false;
        char before = '\n';
        for (int at = 0; at < text.length(); before = text.charAt(at++)) {
            char c = text.charAt(at);
            if (!quoted && (c == '\n' || c == '\r')) {
                row = null;
            } else if (row == null && c != ' ') {
                row = new int[SEPARATORS.length()];
                rows.add(row);
            }
            if (c == '"') {
                // A quote opens only at the start of a cell, or as the second of a doubled one.
                quoted = !quoted && (SEPARATORS + "\r\n\"").indexOf(before) >= 0;
            } else if (!quoted && row != null && SEPARATORS.indexOf(c) >= 0) {
                row[SEPARATORS.indexOf(c)]++;
            }
        }
        return rows;
    }

    private static String shown(int separator) {
        return "'" + SEPARATORS.substring(separator, separator + 1).replace("\t", "\\t") + "'";
    }
}
