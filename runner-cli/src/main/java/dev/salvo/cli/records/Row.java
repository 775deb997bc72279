package dev.salvo.cli.records;

import dev.salvo.Result;
import dev.salvo.TestCase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One job in a report; {@link Entry} describes its first four parts, and its index.
 *
 * @param tests null unless the job is a test class
 */
public record Row(
        String id,
        Kind kind,
        int position,
        @Nullable Template template,
        Result result,
        @Nullable Counts tests,
        List<TestCase> cases) {
    /** What a job runs. */
    public enum Kind {
        SCRIPT,
        COMMAND,
        TEST
    }

    public int index() {
        return result.index();
    }

    /** Returns the rows with each index replaced by the row's position in the list. */
    public static List<Row> renumbered(List<Row> rows) {
        List<Row> renumbered = new ArrayList<>();
        for (Row row : rows) {
            Result result = StoredResult.at(renumbered.size(), row.result);
            renumbered.add(new Row(row.id, row.kind, row.position, row.template, result, row.tests, row.cases));
        }
        return renumbered;
    }

    /** As {@link Entry#where}. */
    public String where() {
        return Entry.where(kind, id);
    }

    /** The row after the job has run again. A test that passes now keeps its earlier failure, as after a retry. */
    public Row followedBy(Row rerun) {
        Result now = rerun.result;
        if (now.status() == Result.Status.SKIPPED) {
            return this;
        }
        Result both = new StoredResult(
                now.index(),
                now.name(),
                now.source(),
                now.arguments(),
                now.status(),
                now.exitCode(),
                now.signal(),
                now.reason(),
                now.isolation(),
                now.isolationReason(),
                now.pid(),
                result.attempts() + now.attempts(),
                now.cached(),
                now.startedAt(),
                now.duration());
        return new Row(
                id,
                kind,
                position,
                template,
                both,
                rerun.tests,
                rerun.cases.stream().map(this::withEarlierFailure).toList());
    }

    private TestCase withEarlierFailure(TestCase test) {
        return cases.stream()
                .filter(earlier -> test.status() == TestCase.Status.PASSED
                        && earlier.status() != TestCase.Status.SKIPPED
                        && earlier.trace() != null
                        && earlier.className().equals(test.className())
                        && earlier.name().equals(test.name()))
                .findFirst()
                .map(earlier -> new TestCase(
                        test.className(),
                        test.name(),
                        test.status(),
                        test.duration(),
                        earlier.thrown(),
                        earlier.message(),
                        earlier.trace()))
                .orElse(test);
    }

    public static Row of(Entry entry, Result result) {
        return of(
                entry,
                result.index() == entry.index() ? result : StoredResult.at(entry.index(), result),
                entry.kind() == Kind.TEST ? TestCase.of(result) : List.of());
    }

    static Row of(Entry entry, Result result, List<TestCase> cases) {
        return new Row(
                entry.id(),
                entry.kind(),
                entry.position(),
                entry.template(),
                result,
                entry.kind() == Kind.TEST ? Counts.of(cases) : null,
                cases);
    }
}
