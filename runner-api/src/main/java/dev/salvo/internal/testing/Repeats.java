package dev.salvo.internal.testing;

import dev.salvo.TestCase;
import java.util.List;

/** What follows from running failed tests again, whether in a retry, by {@code --failed} or from a report. */
public final class Repeats {
    /** The reason of a job for which {@link #provesNothing} holds. */
    public static final String NOTHING_RAN = "its failed tests did not run again; another class may be what runs them";

    private Repeats() {}

    /** Whether a repeat that has passed leaves the failure standing. A class that only a suite runs has no tests by itself. */
    public static boolean provesNothing(boolean testsHadFailed, List<?> testsOfRepeat) {
        return testsHadFailed && testsOfRepeat.isEmpty();
    }

    /** Whether it passed only when it was run again. */
    public static boolean isFlaky(TestCase test) {
        return test.status() == TestCase.Status.PASSED && test.trace() != null;
    }
}
