package dev.salvo.internal.schedule.policy;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which jobs of a run wait for which, and what makes one ready. Rules speak of targets: a name, which several jobs may
 * have, or an index.
 */
public final class Dependencies {
    private final List<JobSpec> jobs;
    private final Map<String, List<String>> after;
    private final Map<String, List<Pattern>> ready;

    /** For each target that some job waits for, how many jobs answer to it. */
    private final Map<String, Integer> awaited = new LinkedHashMap<>();

    /** Throws {@link SalvoException} for a target that no job answers to, and for a circle. */
    public Dependencies(List<JobSpec> jobs, Map<String, List<String>> after, Map<String, List<Pattern>> ready) {
        this.jobs = jobs;
        this.after = after;
        this.ready = ready;
        Map<String, Integer> answering = new HashMap<>();
        indexes().forEach(job -> targets(job).forEach(target -> answering.merge(target, 1, Integer::sum)));
        after.values().forEach(others -> others.forEach(other -> awaited.put(other, answering.getOrDefault(other, 0))));
        Stream.of(after.keySet(), awaited.keySet(), ready.keySet())
                .flatMap(Set::stream)
                .filter(target -> !answering.containsKey(target))
                .forEach(target -> JobSpec.requireNamed(target, jobs, "the order of the jobs names"));
        refuseCircle();
    }

    /** Whether the job is a step: others wait for it, and only its end can let them start. */
    public boolean isStep(int job) {
        return readyLines(job).isEmpty() && !awaitedAs(job).isEmpty();
    }

    /** The targets that the job waits for. */
    List<String> awaitedBy(int job) {
        return targets(job)
                .flatMap(target -> after.getOrDefault(target, List.of()).stream())
                .toList();
    }

    /** The targets by which others wait for the job. */
    List<String> awaitedAs(int job) {
        return targets(job).filter(awaited::containsKey).toList();
    }

    List<Pattern> readyLines(int job) {
        return targets(job)
                .flatMap(target -> ready.getOrDefault(target, List.of()).stream())
                .toList();
    }

    Map<String, Integer> jobsByAwaitedTarget() {
        return new HashMap<>(awaited);
    }

    /**
     * Assumes that each job with a ready line keeps running and holds a slot. All other jobs need one more slot between
     * them.
     */
    int slotsNeeded() {
        int[] staying = indexes().filter(job -> !readyLines(job).isEmpty()).toArray();
        return IntStream.of(staying).allMatch(job -> awaitedAs(job).isEmpty())
                ? 1
                : Math.min(jobs.size(), staying.length + 1);
    }

    private IntStream indexes() {
        return IntStream.range(0, jobs.size());
    }

    private Stream<String> targets(int job) {
        return Stream.of(jobs.get(job).name(), Integer.toString(job)).distinct();
    }

    /** Repeatedly removes the targets that wait for no remaining target. Any that are left lead into a cycle. */
    private void refuseCircle() {
        Map<String, Set<String>> waitsFor = new LinkedHashMap<>();
        Map<String, Set<String>> waiters = new HashMap<>();
        awaited.keySet().forEach(target -> waitsFor.put(target, new LinkedHashSet<>()));
        indexes().forEach(job -> {
            for (String target : awaitedAs(job)) {
                for (String other : awaitedBy(job)) {
                    linked(waitsFor, target).add(other);
                    linked(waiters, other).add(target);
                }
            }
        });
        Deque<String> free = new ArrayDeque<>(awaited.keySet());
        free.removeIf(target -> !linked(waitsFor, target).isEmpty());
        for (String target; (target = free.poll()) != null; ) {
            waitsFor.remove(target);
            for (String waiter : linked(waiters, target)) {
                if (linked(waitsFor, waiter).remove(target)
                        && linked(waitsFor, waiter).isEmpty()) {
                    free.add(waiter);
                }
            }
        }
        if (!waitsFor.isEmpty()) {
            throw new SalvoException("jobs wait for each other in a circle: " + circleIn(waitsFor));
        }
    }

    private static String circleIn(Map<String, Set<String>> waitsFor) {
        Set<String> seen = new LinkedHashSet<>();
        String target = waitsFor.keySet().iterator().next();
        while (seen.add(target)) {
            target = linked(waitsFor, target).iterator().next();
        }
        List<String> path = new ArrayList<>(seen);
        path.add(target);
        return String.join(" after ", path.subList(path.indexOf(target), path.size()));
    }

    private static Set<String> linked(Map<String, Set<String>> links, String target) {
        return links.computeIfAbsent(target, unused -> new LinkedHashSet<>());
    }
}
