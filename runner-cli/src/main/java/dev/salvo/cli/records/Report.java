package dev.salvo.cli.records;

import dev.salvo.Result;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.TestId;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --report} holds. Users store reports, so fields may be added, and never removed or retyped.
 *
 * @param part null unless the run was one shard
 * @param coverage null unless it has coverage that waits for a merge in a checkout of the project
 */
public record Report(
        int exitCode,
        @Nullable Part part,
        List<Row> rows,
        @Nullable Coverage coverage) {
    private static final String RERUN = "+rerun";
    private static final String BUILD = "build";
    static final int VERSION = 1;

    /**
     * Which shard a report is of.
     *
     * @param index from 1
     * @param split a digest of which job went to which shard, the same in all of them
     * @param others the ids of the tests that went to other shards
     */
    public record Part(int index, int total, String split, List<String> others) {
        /** A rerun leaves out what passed, so its report cannot stand in for that of a full run. */
        public Part rerun() {
            return new Part(index, total, split + RERUN, others);
        }

        /** For a rerun, returns the split of the original run. Otherwise returns this report's own. */
        public String firstSplit() {
            return split.replace(RERUN, "");
        }

        public int reruns() {
            return (split.length() - firstSplit().length()) / RERUN.length();
        }
    }

    /** A constant as reports spell it, such as {@code timed-out}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static BigDecimal seconds(Duration time) {
        return BigDecimal.valueOf(time.toNanos() / 1000, 6);
    }

    /** The report of a run whose tests were never found. Its one row stands for them all, so that a rerun runs them all. */
    public static Report ofFailedBuild(int exitCode, String reason) {
        Result result = new StoredResult(
                0,
                BUILD,
                "the build",
                List.of(),
                Result.Status.FAILED,
                exitCode,
                null,
                reason,
                null,
                null,
                null,
                1,
                false,
                null,
                Duration.ZERO);
        return new Report(
                exitCode,
                null,
                List.of(new Row(TestId.ALL.toString(), Row.Kind.TEST, 0, null, result, Counts.NONE, List.of())),
                null);
    }

    public boolean isOfFailedBuild() {
        return rows.size() == 1
                && rows.get(0).kind() == Row.Kind.TEST
                && rows.get(0).id().equals(TestId.ALL.toString())
                && rows.get(0).result().name().equals(BUILD);
    }
}
