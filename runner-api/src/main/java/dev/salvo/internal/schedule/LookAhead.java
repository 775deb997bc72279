package dev.salvo.internal.schedule;

import dev.salvo.internal.plan.JobSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Names the jobs of a run that are soon to start, each once. It names none until it is started. */
public final class LookAhead {
    /** Enough to keep a compiler busy while a slow script runs, and little to waste if the run is stopped. */
    private static final int DISTANCE = 16;

    private final Collection<LiveJob> queue;
    private final Set<String> named = new HashSet<>();
    private boolean started;

    LookAhead(Collection<LiveJob> queue) {
        this.queue = queue;
    }

    public void start() {
        started = true;
    }

    /** Those at the head of the queue whose source has not been named before. */
    public List<JobSpec> next() {
        if (!started) {
            return List.of();
        }
        List<JobSpec> jobs = new ArrayList<>();
        Iterator<LiveJob> waiting = queue.iterator();
        for (int i = 0; i < DISTANCE && waiting.hasNext(); i++) {
            JobSpec job = waiting.next().spec();
            if (named.add(job.source())) {
                jobs.add(job);
            }
        }
        return jobs;
    }
}
