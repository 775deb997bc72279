package dev.salvo.cli.operands;

import org.jspecify.annotations.Nullable;

/**
 * How lists of values are read, and shared out among jobs.
 *
 * @param columnSeparator a regular expression, or for CSV one character; null if there are no columns, or if a CSV file is
 *     to show its own
 * @param header whether the first row of each list names its columns
 * @param noRunIfEmpty whether blank values are skipped, and a list may be empty
 * @param maxArgs how many combinations each job gets. With 0 there is a job for each, which does not get it
 */
public record ValueFormat(
        boolean nulSeparated,
        @Nullable String columnSeparator,
        boolean csv,
        boolean header,
        boolean noRunIfEmpty,
        int maxArgs) {
    boolean isTable() {
        return csv || header || columnSeparator != null;
    }

    /** Returns the number of jobs for this number of combinations. */
    long jobsOf(long combinations) {
        int each = Math.max(1, maxArgs);
        return (combinations + each - 1) / each;
    }
}
