package dev.salvo.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.Closeable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How each test class fared when it last ran in this working directory. It decides what starts first and what counts as the last
 * failures, but never a verdict. It is thread-safe.
 */
public final class TestHistory implements Closeable, PoolContext.ClientScoped {
    /** A class that was never timed may be the slowest of all. */
    private static final Duration UNKNOWN = Duration.ofDays(1);

    private final CompileCache cache;
    private final String key;
    private final String classesKey;
    private final Map<String, Entry> recorded = new HashMap<>();
    private final Set<TestId> failedInReport = new HashSet<>();
    private @Nullable Map<String, Entry> stored;

    /** What later builds are to be compared with, or null. */
    private @Nullable Map<String, Long> nextChecksums;

    private boolean awaitsWholeRun;
    private boolean cutShort;

    /**
     * What is known of one job.
     *
     * @param failures null if it has passed
     * @param at when it last failed or passed as a whole, in milliseconds of the epoch
     */
    private record Entry(Duration time, @Nullable FailedMethods failures, long at) {}

    TestHistory(Path folder, CompileCache cache) {
        this.cache = cache;
        String place = Digest.of(folder.toString().getBytes(UTF_8));
        key = "history-" + place;
        classesKey = "classes-" + place;
    }

    public synchronized boolean isEmpty() {
        return stored().isEmpty() && recorded.isEmpty();
    }

    public Duration durationOf(TestId id) {
        return entryOf(id).time;
    }

    /**
     * Null unless the job's tests failed when they last ran. That may have been in another job: an execution is one job or one for
     * each class, depending on which classes are chosen.
     */
    public synchronized @Nullable FailedMethods failuresOf(TestId id) {
        Entry own = entryOf(id);
        if (own.failures != null || id.execution().isEmpty()) {
            return own.failures;
        }
        Stream<String> overlapping = id.className().isEmpty()
                ? stored().keySet().stream().filter(other -> other.startsWith(id + "/"))
                : Stream.of(id.withClass("").toString());
        return overlapping
                        .map(stored()::get)
                        .anyMatch(other -> other != null && other.failures != null && other.at > own.at)
                ? FailedMethods.WHOLE_CLASS
                : null;
    }

    /** Says that the job is run to repeat tests that have failed in a report, perhaps on another machine. */
    public synchronized void noteFailedInReport(TestId id) {
        failedInReport.add(id);
    }

    /** Whether the job is run to repeat tests that have failed. */
    synchronized boolean repeatsFailedTests(TestId id, boolean repeatsLastFailures) {
        FailedMethods last = repeatsLastFailures ? failuresOf(id) : null;
        return failedInReport.contains(id) || (last != null && !last.isWholeClass());
    }

    private synchronized Entry entryOf(TestId id) {
        return recorded.getOrDefault(id.toString(), stored().getOrDefault(id.toString(), new Entry(UNKNOWN, null, 0)));
    }

    /**
     * Notes how a job ended. One that was stopped or never started changes nothing.
     *
     * @param rejected whether it is about to be failed although its last attempt has passed
     * @param timed whether it ran all its tests, so that its duration is that of the class
     * @param filtered whether the user's patterns or tags may have left out a test that failed before
     */
    synchronized void record(TestId id, Result result, boolean rejected, boolean timed, boolean filtered) {
        if (result.status() == Result.Status.KILLED || result.status() == Result.Status.SKIPPED) {
            cutShort = true;
            return;
        }
        Entry before = entryOf(id);
        FailedMethods failures = result.status() == Result.Status.PASSED && !rejected ? null : FailedMethods.of(result);
        if (filtered && before.failures != null && (failures == null || !failures.isWholeClass())) {
            SortedSet<String> left = new TreeSet<>(before.failures.names());
            TestCase.of(result).forEach(test -> left.remove(FailedMethods.methodOf(test)));
            left.addAll(failures == null ? Set.of() : failures.names());
            failures =
                    before.failures.isWholeClass() ? before.failures : left.isEmpty() ? null : new FailedMethods(left);
        }

        long at = filtered && failures == null ? before.at : System.currentTimeMillis();
        recorded.put(id.toString(), new Entry(timed ? result.duration() : before.time, failures, at));
    }

    /** The checksums of the project's classes when all tests last ran, or null. */
    @Nullable
    Map<String, Long> checksums() {
        byte[] entry = cache.get(classesKey);
        if (entry == null) {
            return null;
        }
        Map<String, Long> checksums = new HashMap<>();
        Decoder in = new Decoder(entry);
        for (int left = in.getInt(); left > 0; left--) {
            checksums.put(in.getString(), in.getLong());
        }
        return checksums;
    }

    /** Replaces the {@link #checksums}, in any case or only if the run of tests comes to its end. */
    synchronized void replaceChecksums(Map<String, Long> checksums, boolean inAnyCase) {
        nextChecksums = checksums;
        awaitsWholeRun = !inAnyCase;
    }

    /** Reads again before it writes, since another command may have ended meanwhile. */
    @Override
    public synchronized void reset() {
        stored = null;
        if (!recorded.isEmpty()) {
            Map<String, Entry> all = read();
            all.putAll(recorded);
            Encoder out = new Encoder().putInt(all.size());
            all.forEach((id, entry) -> out.putString(id)
                    .putLong(entry.time.toNanos())
                    .putLong(entry.at)
                    .putBoolean(entry.failures != null)
                    .putStrings(entry.failures == null ? List.of() : List.copyOf(entry.failures.names())));
            cache.put(key, out.toBytes());
        }
        if (nextChecksums != null && !(awaitsWholeRun && (cutShort || recorded.isEmpty()))) {
            Encoder out = new Encoder().putInt(nextChecksums.size());
            nextChecksums.forEach((name, checksum) -> out.putString(name).putLong(checksum));
            cache.put(classesKey, out.toBytes());
        }
        recorded.clear();
        failedInReport.clear();
        nextChecksums = null;
        cutShort = false;
    }

    @Override
    public void close() {
        reset();
    }

    private Map<String, Entry> stored() {
        if (stored == null) {
            stored = read();
        }
        return stored;
    }

    private Map<String, Entry> read() {
        Map<String, Entry> entries = new HashMap<>();
        byte[] bytes = cache.get(key);
        if (bytes == null) {
            return entries;
        }
        Decoder in = new Decoder(bytes);
        for (int left = in.getInt(); left > 0; left--) {
            String id = in.getString();
            Duration time = Duration.ofNanos(in.getLong());
            long at = in.getLong();
            boolean failed = in.getBoolean();
            FailedMethods methods = new FailedMethods(new TreeSet<>(in.getStrings()));
            entries.put(id, new Entry(time, failed ? methods : null, at));
        }
        return entries;
    }
}
