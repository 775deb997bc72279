package dev.salvo.cli.terminal;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.TestCase;
import dev.salvo.cli.records.Counts;
import dev.salvo.cli.records.Row;
import dev.salvo.internal.testing.Repeats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last line of a run of tests. Unlike scripts, passing tests print nothing, so it is there even if all went well. */
public record TestTotals(Terminal terminal) implements Listener {
    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        Sum sum = new Sum();
        results.forEach(result -> sum.add(result, TestCase.of(result)));
        say(sum);
    }

    /** Says nothing if no row is of tests. */
    public void show(List<Row> rows) {
        Sum sum = new Sum();
        rows.stream().filter(row -> row.kind() == Row.Kind.TEST).forEach(row -> sum.add(row.result(), row.cases()));
        say(sum);
    }

    private void say(Sum sum) {
        if (sum.jobs > 0) {
            terminal.say(
                    "tests: " + sum.counts.passed() + " passed" + (sum.flaky > 0 ? " (" + sum.flaky + " flaky)" : "")
                            + ", " + sum.counts.failed() + " failed, " + sum.counts.skipped() + " skipped, in "
                            + sum.classes + (sum.classes == 1 ? " class" : " classes"));
        }
    }

    private static final class Sum {
        Counts counts = Counts.NONE;
        long flaky;
        long classes;
        int jobs;

        void add(Result job, List<TestCase> cases) {
            jobs++;
            counts = counts.plus(Counts.of(cases));
            flaky += cases.stream().filter(Repeats::isFlaky).count();
            // A job such as app@default-test or mvn test runs any number of classes.
            boolean oneClass = !job.source().contains("@") && !job.source().contains(" ");
            classes += oneClass
                    ? 1
                    : cases.stream()
                            .map(test -> test.className().split("\\$", 2)[0])
                            .distinct()
                            .count();
        }
    }
}
