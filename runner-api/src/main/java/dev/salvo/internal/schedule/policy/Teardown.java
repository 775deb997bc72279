package dev.salvo.internal.schedule.policy;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.internal.job.JobSpec;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs further jobs, one by one, once a run has ended in any way. It comes before the listeners of the user. */
public record Teardown(List<JobSpec> jobs, Function<JobSpec, Run> start) implements Listener {

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        jobs.forEach(job -> start.apply(job).await());
    }
}
