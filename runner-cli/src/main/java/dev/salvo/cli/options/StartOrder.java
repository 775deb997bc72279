package dev.salvo.cli.options;

import dev.salvo.Rules;
import dev.salvo.SalvoException;
import dev.salvo.cli.records.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/**
 * What {@code --after} and {@code --ready} say of a command's jobs. They name jobs of the whole command, of which a shard
 * or a rerun has only some.
 */
public final class StartOrder {
    private final Arguments arguments;
    private final List<Entry> all;

    /** The ids of the jobs that have each name or index. */
    private final Map<String, Set<String>> ids = new HashMap<>();

    private final List<After> after = new ArrayList<>();
    private final List<Ready> ready = new ArrayList<>();

    private record After(String job, String other) {}

    private record Ready(String job, Pattern line) {}

    public StartOrder(Arguments arguments, List<Entry> all) {
        this.arguments = arguments;
        this.all = all;
        if (all.isEmpty() || !OrderOptions.areGiven(arguments)) {
            return;
        }
        for (int index = 0; index < all.size(); index++) {
            for (String target : List.of(all.get(index).job().name(), Integer.toString(index))) {
                ids.computeIfAbsent(target, unused -> new HashSet<>())
                        .add(all.get(index).id());
            }
        }
        arguments.useEach(OrderOptions.AFTER, this::addAfter);
        arguments.useEach(OrderOptions.READY, this::addReady);
    }

    /** Adds the rules among the chosen jobs. What one of them waits for, but is not chosen, has passed before. */
    public Rules addTo(Rules given, List<Entry> chosen) {
        Rules rules = given;
        for (After rule : after) {
            Optional<String> job = among(chosen, rule.job);
            Optional<String> other = among(chosen, rule.other);
            rules = job.isPresent() && other.isPresent() ? rules.after(job.get(), other.get()) : rules;
        }
        for (Ready rule : ready) {
            Optional<String> job = among(chosen, rule.job);
            rules = job.isPresent() ? rules.ready(job.get(), rule.line) : rules;
        }
        return rules;
    }

    /** Sets of ids that must be in one shard. They may overlap. */
    public List<Set<String>> together() {
        List<Set<String>> sets = new ArrayList<>();
        for (After rule : after) {
            Set<String> both = new HashSet<>(idsOf(rule.job));
            both.addAll(idsOf(rule.other));
            sets.add(both);
        }
        return sets;
    }

    /** The ids of the jobs that wait for others. */
    public Set<String> waiting() {
        Set<String> found = new HashSet<>();
        after.forEach(rule -> found.addAll(idsOf(rule.job)));
        return found;
    }

    /**
     * Adds the ids of the servers that these jobs wait for, directly or not. A server has to start again even if it
     * passed in the earlier run.
     */
    public Set<String> withServers(Set<String> wanted) {
        Set<String> awaited = new HashSet<>(wanted);
        for (boolean grown = true; grown; ) {
            grown = false;
            for (After rule : after) {
                grown |= idsOf(rule.job).stream().anyMatch(awaited::contains) && awaited.addAll(idsOf(rule.other));
            }
        }
        awaited.retainAll(servers());
        awaited.addAll(wanted);
        return awaited;
    }

    /** Under {@code -k} no slot is ever given up, except by a step that others wait for, or for a restart. */
    public void noteJobsThatCannotStart(List<Entry> chosen, Consumer<String> notes) {
        if (!arguments.has(ControlOptions.KILL_OTHERS) || arguments.has(ControlOptions.RESTART_TRIES)) {
            return;
        }
        Set<String> steps = new HashSet<>();
        after.forEach(rule -> steps.addAll(idsOf(rule.other)));
        steps.removeAll(servers());
        long staying =
                chosen.stream().filter(entry -> !steps.contains(entry.id())).count();
        int slots = PoolOptions.concurrency(arguments).orElse(Integer.MAX_VALUE);
        if (staying > slots) {
            notes.accept((staying - slots) + " of the " + chosen.size() + " jobs can never start: -j allows " + slots
                    + " at once, and -k stops the run when one ends");
        }
    }

    private Set<String> servers() {
        Set<String> found = new HashSet<>();
        ready.forEach(rule -> found.addAll(idsOf(rule.job)));
        return found;
    }

    private void addAfter(String text) {
        int colon = endOfJob(text, "JOB:OTHER");
        Arrays.stream(text.substring(colon + 1).split(",", -1))
                .forEach(other -> after.add(new After(text.substring(0, colon), known(other.strip()))));
    }

    private void addReady(String text) {
        int colon = endOfJob(text, "JOB:REGEX");
        String regex = text.substring(colon + 1);
        try {
            ready.add(new Ready(text.substring(0, colon), Pattern.compile(regex)));
        } catch (PatternSyntaxException e) {
            throw new SalvoException("'" + regex + "' is no regular expression: " + e.getDescription());
        }
    }

    /** The colon after the longest name, since the scripts of package.json have colons in theirs. */
    private int endOfJob(String text, String form) {
        int first = text.indexOf(':');
        if (first < 0 || first == text.length() - 1) {
            throw new SalvoException("'" + text + "' is not of the form " + form);
        }
        int colon = text.lastIndexOf(':', text.length() - 2);
        while (colon > first && !ids.containsKey(text.substring(0, colon))) {
            colon = text.lastIndexOf(':', colon - 1);
        }
        return known(text.substring(0, colon)).length();
    }

    private String known(String target) {
        if (!ids.containsKey(target)) {
            throw new SalvoException("'" + target + "' is neither the name nor the index of a job");
        }
        return target;
    }

    private Set<String> idsOf(String target) {
        return ids.getOrDefault(target, Set.of());
    }

    /** Translates a name or index of the whole command to one among the chosen jobs, whose indexes may differ. */
    private Optional<String> among(List<Entry> chosen, String target) {
        if (chosen.size() == all.size()) {
            return Optional.of(target);
        }
        return IntStream.range(0, chosen.size())
                .filter(index -> idsOf(target).contains(chosen.get(index).id()))
                .mapToObj(index -> chosen.get(index).job().name().equals(target) ? target : Integer.toString(index))
                .findFirst();
    }
}
