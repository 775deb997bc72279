package dev.salvo.internal.schedule.policy;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.HeldJobs;
import dev.salvo.internal.schedule.Policy;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Holds each job until those that it waits for have passed or are ready, and skips it if one of them does not pass. */
public final class StartInOrder implements Policy {
    private final Dependencies dependencies;

    /** For each target that is still waited for, how many of its jobs have neither passed nor become ready. */
    private final Map<String, Integer> missing;

    private final BitSet arrived = new BitSet();

    /** The search of each running job that has yet to become ready. */
    private final Map<Attempt, Search> searches = new ConcurrentHashMap<>();

    private record Search(LineSearch out, LineSearch err) {}

    public StartInOrder(Dependencies dependencies) {
        this.dependencies = dependencies;
        this.missing = dependencies.jobsByAwaitedTarget();
    }

    @Override
    public void check(int concurrency) {
        int needed = dependencies.slotsNeeded();
        if (concurrency < needed) {
            throw new SalvoException("a job that is ready keeps its slot, so these jobs need " + needed
                    + " slots, and have " + concurrency + ". Raise the concurrency.");
        }
    }

    @Override
    public void submitted(HeldJobs held) {
        held.hold(job -> !dependencies.awaitedBy(job).isEmpty());
    }

    @Override
    public void started(Attempt attempt) {
        List<Pattern> lines = dependencies.readyLines(attempt.job());
        if (!lines.isEmpty() && !arrived.get(attempt.job())) {
            searches.put(attempt, new Search(new LineSearch(lines), new LineSearch(lines)));
        }
    }

    @Override
    public boolean recognizes(Attempt attempt, Listener.Stream stream, byte[] bytes) {
        Search search = searches.get(attempt);
        return search != null
                && (stream == Listener.Stream.OUT ? search.out : search.err).isFoundIn(bytes)
                && searches.remove(attempt, search);
    }

    @Override
    public void recognized(Attempt attempt, HeldJobs held) {
        arrive(attempt.job(), held);
    }

    @Override
    public void reported(Result result, HeldJobs held) {
        int job = result.index();
        searches.keySet().removeIf(attempt -> attempt.job() == job);
        List<String> targets = dependencies.awaitedAs(job);
        if (result.status() == Result.Status.PASSED) {
            arrive(job, held);
        } else if (!targets.isEmpty()) {
            held.skip(other -> !Collections.disjoint(dependencies.awaitedBy(other), targets), whySkipped(result));
        }
    }

    private void arrive(int job, HeldJobs held) {
        if (arrived.get(job)) {
            return;
        }
        arrived.set(job);
        for (String target : dependencies.awaitedAs(job)) {
            if (missing.computeIfPresent(target, (unused, count) -> count == 1 ? null : count - 1) == null) {
                held.release(other -> dependencies.awaitedBy(other).stream().noneMatch(missing::containsKey));
            }
        }
    }

    private String whySkipped(Result result) {
        boolean early = !arrived.get(result.index())
                && !dependencies.readyLines(result.index()).isEmpty();
        String when = early ? " before it was ready" : "";
        return result.name()
                + switch (result.status()) {
                    case SKIPPED -> " was skipped";
                    case KILLED -> " was stopped" + when;
                    case TIMED_OUT -> " timed out" + when;
                    default -> " failed" + when;
                };
    }
}
