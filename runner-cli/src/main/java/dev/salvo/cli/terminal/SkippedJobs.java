package dev.salvo.cli.terminal;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Says why each job that waited for others was skipped. The predicate picks such jobs by their indexes. */
public record SkippedJobs(IntPredicate waited, Terminal terminal) implements Listener {
    private static final String STOPPED = "stopped ";

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        for (Result result : results) {
            if (result.status() == Result.Status.SKIPPED && waited.test(result.index())) {
                String reason = String.valueOf(result.reason());
                terminal.say(result + " "
                        + (reason.matches("(?s)stopped (because|by) .*")
                                ? reason.substring(STOPPED.length())
                                : "because " + reason));
            }
        }
    }
}
