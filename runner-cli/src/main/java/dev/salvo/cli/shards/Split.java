package dev.salvo.cli.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Report;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Assigns jobs to shards: the longest first, each to the shard with the least load. The outcome depends on nothing but
 * the set of ids and the report, so every machine reaches the same one.
 */
public final class Split {
    private final List<Entry> entries;
    private final Shard shard;

    /** Each id's shard, from 1. */
    private final SortedMap<String, Integer> shards;

    private record Load(int shard, long millis, int jobs) {}

    /** Without a report, all jobs weigh the same. */
    public Split(List<Entry> entries, Shard shard, @Nullable Report balance) {
        this.entries = entries;
        this.shard = shard;
        this.shards = assign(
                entries.stream().map(Entry::id).toList(), shard.total(), balance == null ? Map.of() : balance.times());
    }

    /** A job that has no time is taken to be an average one. */
    static SortedMap<String, Integer> assign(List<String> ids, int total, Map<String, Duration> times) {
        Map<String, Long> known = new HashMap<>();
        ids.stream()
                .filter(times::containsKey)
                .forEach(id -> known.put(id, requireNonNull(times.get(id)).toMillis() + 1));
        long average = known.isEmpty()
                ? 1
                : known.values().stream().mapToLong(Long::longValue).sum() / known.size();
        List<String> longestFirst = new ArrayList<>(ids);
        longestFirst.sort(Comparator.<String>comparingLong(id -> -known.getOrDefault(id, average))
                .thenComparing(Comparator.naturalOrder()));

        Queue<Load> loads = new PriorityQueue<>(Comparator.comparingLong(Load::millis)
                .thenComparingInt(Load::jobs)
                .thenComparingInt(Load::shard));
        for (int shard = 1; shard <= Math.min(total, ids.size()); shard++) {
            loads.add(new Load(shard, 0, 0));
        }
        SortedMap<String, Integer> shards = new TreeMap<>();
        for (String id : longestFirst) {
            Load least = loads.remove();
            shards.put(id, least.shard);
            loads.add(new Load(least.shard, least.millis + known.getOrDefault(id, average), least.jobs + 1));
        }
        return shards;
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
            return new Report.Part(shard.index(), shard.total(), HexFormat.of().formatHex(digest.digest(), 0, 8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
