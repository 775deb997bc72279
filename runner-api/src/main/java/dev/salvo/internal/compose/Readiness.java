package dev.salvo.internal.compose;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tracks the unmet dependencies of each step of a graph. */
final class Readiness {
    private final List<Step> first = new ArrayList<>();
    private final Map<String, Set<String>> awaited = new LinkedHashMap<>();
    private final Map<String, List<Step>> dependents = new HashMap<>();

    /** The given names have their results already. */
    Readiness(List<Step> steps, Set<String> given) {
        for (Step step : steps) {
            Set<String> names = new LinkedHashSet<>(step.requires());
            names.removeAll(given);
            if (given.contains(step.name()) || awaited.put(step.name(), names) != null) {
                throw new SalvoException("two steps are named '" + step.name() + "'");
            }
            names.forEach(name -> dependents
                    .computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(step));
            if (names.isEmpty()) {
                first.add(step);
            }
        }
    }

    /** Simulates a run, and throws {@link SalvoException} if a step would never be ready. */
    static void check(List<Step> steps, Set<String> given) {
        Readiness trial = new Readiness(steps, given);
        trial.awaited.forEach((step, names) -> {
            for (String name : names) {
                if (!trial.awaited.containsKey(name)) {
                    throw new SalvoException(
                            "the step '" + step + "' requires '" + name + "', and no step has that name");
                }
            }
        });
        Deque<Step> ready = new ArrayDeque<>(trial.first);
        while (!ready.isEmpty()) {
            ready.addAll(trial.after(ready.remove()));
        }
        trial.awaited.forEach((step, names) -> {
            if (!names.isEmpty()) {
                throw new SalvoException("steps require each other in a cycle: " + trial.cycleFrom(step));
            }
        });
    }

    List<Step> first() {
        return first;
    }

    /** The steps that become ready as this one returns. */
    List<Step> after(Step returned) {
        List<Step> ready = new ArrayList<>();
        for (Step step : dependents.getOrDefault(returned.name(), List.of())) {
            Set<String> names = requireNonNull(awaited.get(step.name()));
            names.remove(returned.name());
            if (names.isEmpty()) {
                ready.add(step);
            }
        }
        return ready;
    }

    /** Describes a cycle. Each blocked step waits for another blocked step, so following them must find one. */
    private String cycleFrom(String stuck) {
        Set<String> seen = new LinkedHashSet<>();
        String step = stuck;
        while (seen.add(step)) {
            step = requireNonNull(awaited.get(step)).iterator().next();
        }
        List<String> path = new ArrayList<>(seen);
        return String.join(" -> ", path.subList(path.indexOf(step), path.size())) + " -> " + step;
    }
}
