package dev.salvo.cli.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.records.RowIndex;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns jobs to shards: the longest first, each to the shard with the least load. The slowest shard then swaps jobs with
 * others while that helps. The outcome depends on nothing but the set of ids, which of them stay together, and the report,
 * so every machine reaches the same one.
 */
public final class Split {
    /** A shard within this factor of the average is left as it is. That spares the search in a run of many jobs. */
    private static final double EVEN_ENOUGH = 1.02;

    private final List<Entry> entries;
    private final Shard shard;

    /** Each id's shard, from 1. */
    private final SortedMap<String, Integer> shards;

    /** Jobs that go to one shard. */
    private record Unit(NavigableSet<String> ids, long millis) {}

    /** What one shard has been given. */
    private static final class Load {
        final int shard;
        final List<Unit> units = new ArrayList<>();
        long millis;
        int jobs;

        Load(int shard) {
            this.shard = shard;
        }

        void add(Unit unit) {
            units.add(unit);
            millis += unit.millis;
            jobs += unit.ids.size();
        }

        void remove(Unit unit) {
            units.remove(unit);
            millis -= unit.millis;
            jobs -= unit.ids.size();
        }

        /** Units of the same length make the same swaps, so only the first is tried. */
        Collection<Unit> oneOfEachLength() {
            Map<Long, Unit> first = new LinkedHashMap<>();
            units.forEach(unit -> first.putIfAbsent(unit.millis, unit));
            return first.values();
        }
    }

    /** The slowest shard gives one unit to another shard, and takes a shorter one in return. */
    private record Swap(Unit given, Load other, Unit taken) {}

    /** Without a report, all jobs weigh the same. The ids of each set stay together. */
    public Split(List<Entry> entries, List<Set<String>> together, Shard shard, @Nullable Report balance) {
        this.entries = entries;
        this.shard = shard;
        this.shards = assign(
                entries.stream().map(Entry::id).toList(),
                together,
                shard.total(),
                balance == null ? Map.of() : new RowIndex(balance.rows()).times(entries));
    }

    /** A job that has no time is taken to be an average one. */
    static SortedMap<String, Integer> assign(
            List<String> ids, List<Set<String>> together, int total, Map<String, Duration> times) {
        Map<String, Long> known = new HashMap<>();
        ids.stream()
                .filter(times::containsKey)
                .forEach(id -> known.put(id, requireNonNull(times.get(id)).toMillis() + 1));
        long average = known.isEmpty()
                ? 1
                : known.values().stream().mapToLong(Long::longValue).sum() / known.size();
        List<Unit> longestFirst = new ArrayList<>();
        for (NavigableSet<String> group : groups(ids, together)) {
            longestFirst.add(new Unit(
                    group,
                    group.stream()
                            .mapToLong(id -> known.getOrDefault(id, average))
                            .sum()));
        }
        longestFirst.sort(Comparator.<Unit>comparingLong(unit -> -unit.millis).thenComparing(unit -> unit.ids.first()));

        List<Load> loads = IntStream.rangeClosed(1, Math.min(total, ids.size()))
                .mapToObj(Load::new)
                .toList();
        Queue<Load> leastFirst = new PriorityQueue<>(Comparator.<Load>comparingLong(load -> load.millis)
                .thenComparingInt(load -> load.jobs)
                .thenComparingInt(load -> load.shard));
        leastFirst.addAll(loads);
        for (Unit unit : longestFirst) {
            Load least = leastFirst.remove();
            least.add(unit);
            leastFirst.add(least);
        }
        evenOut(loads);
        SortedMap<String, Integer> shards = new TreeMap<>();
        for (Load load : loads) {
            load.units.forEach(unit -> unit.ids.forEach(id -> shards.put(id, load.shard)));
        }
        return shards;
    }

    /** With a few jobs of similar length, longest first alone can leave the slowest of four shards 25% above the best split. */
    private static void evenOut(List<Load> loads) {
        double average = loads.stream().mapToLong(load -> load.millis).average().orElse(0);
        while (!loads.isEmpty()) {
            Load slowest = Collections.max(loads, Comparator.comparingLong(load -> load.millis));
            Swap swap = slowest.millis > average * EVEN_ENOUGH ? bestSwap(slowest, loads) : null;
            if (swap == null) {
                return;
            }
            slowest.remove(swap.given);
            swap.other.remove(swap.taken);
            slowest.add(swap.taken);
            swap.other.add(swap.given);
        }
    }

    /** Null if no swap would let both shards end before the slowest does now. */
    private static @Nullable Swap bestSwap(Load slowest, List<Load> loads) {
        Swap best = null;
        long soonestEnd = slowest.millis;
        Map<Load, Collection<Unit>> offers = new LinkedHashMap<>();
        loads.forEach(load -> offers.put(load, load.oneOfEachLength()));
        for (Unit given : requireNonNull(offers.remove(slowest))) {
            for (Map.Entry<Load, Collection<Unit>> offer : offers.entrySet()) {
                Load other = offer.getKey();
                for (Unit taken : offer.getValue()) {
                    long moved = given.millis - taken.millis;
                    long end = Math.max(slowest.millis - moved, other.millis + moved);
                    if (end < soonestEnd) {
                        soonestEnd = end;
                        best = new Swap(given, other, taken);
                    }
                }
            }
        }
        return best;
    }

    /** Joins the sets that overlap. Each other id is a group by itself. */
    private static List<NavigableSet<String>> groups(List<String> ids, List<Set<String>> together) {
        List<NavigableSet<String>> groups = new ArrayList<>();
        Set<String> grouped = new HashSet<>();
        for (Set<String> set : together) {
            NavigableSet<String> joined = new TreeSet<>(set);
            groups.stream().filter(group -> !Collections.disjoint(group, set)).forEach(joined::addAll);
            groups.removeIf(group -> joined.contains(group.first()));
            groups.add(joined);
            grouped.addAll(set);
        }
        ids.stream().filter(id -> !grouped.contains(id)).forEach(id -> groups.add(new TreeSet<>(Set.of(id))));
        return groups;
    }

    /** This shard's jobs, in input order. */
    public List<Entry> share() {
        return entries.stream()
                .filter(entry -> shards.getOrDefault(entry.id(), 0) == shard.index())
                .toList();
    }

    public Report.Part part() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            shards.forEach((id, index) -> digest.update((id + "\0" + index + "\0").getBytes(UTF_8)));
            List<String> others = entries.stream()
                    .filter(entry -> entry.kind() == Row.Kind.TEST)
                    .map(Entry::id)
                    .filter(id -> shards.getOrDefault(id, 0) != shard.index())
                    .toList();
            return new Report.Part(
                    shard.index(), shard.total(), HexFormat.of().formatHex(digest.digest(), 0, 8), others);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
