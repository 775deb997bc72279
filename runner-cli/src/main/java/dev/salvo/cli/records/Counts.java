package dev.salvo.cli.records;

import dev.salvo.TestCase;
import java.util.List;

/** How many tests ended in each way. Errors count as failed. */
public record Counts(int passed, int failed, int skipped) {
    public static final Counts NONE = new Counts(0, 0, 0);

    public static Counts of(List<TestCase> cases) {
        int passed = count(cases, TestCase.Status.PASSED);
        int skipped = count(cases, TestCase.Status.SKIPPED);
        return new Counts(passed, cases.size() - passed - skipped, skipped);
    }

    static int count(List<TestCase> cases, TestCase.Status status) {
        int count = 0;
        for (TestCase test : cases) {
            count += test.status() == status ? 1 : 0;
        }
        return count;
    }

    public Counts plus(Counts other) {
        return new Counts(passed + other.passed, failed + other.failed, skipped + other.skipped);
    }
}
