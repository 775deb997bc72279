package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A list of values, as rows of equal width. A plain list has one column.
 *
 * @param names one for each column, and empty where it has none
 */
record Table(List<String> names, List<List<String>> rows) {
    /** A row as it was read, with the line on which it begins. */
    record Line(long number, List<String> cells) {
        boolean isBlank() {
            return cells.stream().allMatch(String::isBlank);
        }
    }

    /** Skips the blank rows, and refuses a table that would give a job the wrong columns. */
    static Table of(List<Line> all, String source, boolean hasHeader) {
        List<Line> lines = all.stream().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty()) {
            return new Table(List.of(), List.of());
        }
        int width = requireOneWidth(lines, source, hasHeader);
        if (!hasHeader) {
            return new Table(
                    Collections.nCopies(width, ""),
                    lines.stream().map(Line::cells).toList());
        }
        List<Line> body = lines.subList(1, lines.size());
        List<String> names = names(lines.get(0), body, source);
        return new Table(
                names,
                body.stream().map(line -> line.cells.subList(0, names.size())).toList());
    }

    /** The rows side by side, as far as both tables go. */
    Table pairedWith(Table other) {
        List<List<String>> paired = new ArrayList<>();
        for (int row = 0; row < Math.min(rows.size(), other.rows.size()); row++) {
            paired.add(joined(rows.get(row), other.rows.get(row)));
        }
        return new Table(joined(names, other.names), paired);
    }

    /** Every combination of two rows, the other table's varying faster. */
    Table times(Table other) {
        List<List<String>> combined = new ArrayList<>();
        rows.forEach(left -> other.rows.forEach(right -> combined.add(joined(left, right))));
        return new Table(joined(names, other.names), combined);
    }

    static List<String> joined(List<String> left, List<String> right) {
        if (left.isEmpty() || right.isEmpty()) {
            return left.isEmpty() ? right : left;
        }
        List<String> both = new ArrayList<>(left);
        both.addAll(right);
        return List.copyOf(both);
    }

    private static int requireOneWidth(List<Line> lines, String source, boolean hasHeader) {
        Line first = lines.get(0);
        int usual = usualWidth(lines);
        if (first.cells.size() < usual && (hasHeader || first.cells.size() == 1)) {
            throw new SalvoException(place(first, source) + " has " + columns(first.cells.size())
                    + ", but the rows below it have " + usual + ". If it is a title, remove it.");
        }
        int width = hasHeader ? first.cells.size() : usual;
        for (Line line : lines) {
            if (line.cells.size() != width) {
                throw new SalvoException(place(line, source) + " has " + columns(line.cells.size()) + ", but "
                        + (hasHeader ? "the header has " : "the other rows have ") + width);
            }
        }
        return width;
    }

    /** Returns the most common number of columns. In a tie the earlier row wins, unless that row could be a title. */
    private static int usualWidth(List<Line> lines) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        lines.forEach(line -> counts.merge(line.cells.size(), 1, Integer::sum));
        return Collections.max(
                counts.keySet(),
                Comparator.<Integer, Integer>comparing(counts::get).thenComparing(width -> width > 1));
    }

    /**
     * A spreadsheet pads a title to the table's width, so it shows as a header that lacks names. Only the first column may
     * have values and no name, as an index has. Empty columns at the end are dropped.
     */
    private static List<String> names(Line header, List<Line> body, String source) {
        List<String> names =
                new ArrayList<>(header.cells.stream().map(String::strip).toList());
        for (int at = 1; at < names.size(); at++) {
            int column = at;
            if (!names.get(column).isEmpty() && names.indexOf(names.get(column)) < column) {
                throw new SalvoException(place(header, source) + " names two columns '" + names.get(column) + "'");
            } else if (names.get(column).isEmpty()
                    && body.stream().anyMatch(line -> !line.cells.get(column).isBlank())) {
                throw new SalvoException(place(header, source) + " is the header, but has no name for column "
                        + (column + 1) + ". If it is a title, remove it.");
            }
        }
        while (names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        return names;
    }

    private static String place(Line line, String source) {
        return "line " + line.number + " of " + source;
    }

    private static String columns(int count) {
        return count + (count == 1 ? " column" : " columns");
    }
}
