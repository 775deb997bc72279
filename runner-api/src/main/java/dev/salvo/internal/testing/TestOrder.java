package dev.salvo.internal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Ranks test classes so that a failure comes early: the last failures, then changed tests, then those nearest to changed classes. */
public final class TestOrder {
    private static final int DISTANCES = ChangedClasses.UNRELATED + 1;

    /** Every rank is below this. */
    public static final int RANKS = 2 * DISTANCES;

    private TestOrder() {}

    /**
     * The rank of each job. A lower one starts first.
     *
     * @param classPath the tests' own. Its folders are taken to hold the project's classes
     */
    public static ToIntFunction<TestId> of(long classCount, Collection<Path> classPath, TestSearch search)
            throws IOException {
        TestHistory history = search.history();
        if (classCount < 2) {
            return id -> 0;
        }
        ChangedClasses classes = new ChangedClasses(
                classPath.stream().distinct().filter(Files::isDirectory).toList());
        Map<String, Long> earlier = history.checksums();
        if (earlier == null) {
            history.replaceChecksums(classes.checksums(), true);
        } else if (!earlier.equals(classes.checksums())) {
            classes.compareWith(earlier);
            if (search.selection().takesAllTests()) {
                history.replaceChecksums(classes.checksums(), false);
            }
        }
        // When classes have failed as one job, each counts as failed, and only their distances tell them apart.
        return id -> (history.failuresOf(id) != null ? 0 : DISTANCES) + classes.distanceOf(id.className());
    }
}
