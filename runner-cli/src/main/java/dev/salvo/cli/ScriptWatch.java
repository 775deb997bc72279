package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Snapshot;
import dev.salvo.cli.host.Interruptions;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.terminal.Summary;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.cli.watch.Leftovers;
import dev.salvo.cli.watch.OwnWrites;
import dev.salvo.cli.watch.Polling;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.os.TerminalSettings;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code salvo --watch}: runs the jobs, and then each one again when a file that it is made from changes. */
final class ScriptWatch {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** Prints nothing, and takes javac through what most scripts have: imports, records, inference and lambdas. */
    private static final String WARM_UP = """
            import java.util.*;
            import java.util.stream.*;

            class Warm {
                record Word(String text, int length) {}

                public static void main(String[] args) {
                    Map<Integer, List<String>> byLength = Stream.of("%s")
                            .map(text -> new Word(text + args.length, text.length()))
                            .collect(Collectors.groupingBy(Word::length, Collectors.mapping(Word::text, Collectors.toList())));
                    for (var words : byLength.values()) {
                        System.out.printf("", words);
                    }
                }
            }
            """;

    private final Batch batch;
    private final Arguments arguments;
    private final Terminal terminal;
    private final Salvo salvo;
    private final List<Run> runs = new CopyOnWriteArrayList<>();
    private final Map<String, Watched> watched = new HashMap<>();
    private final Map<String, OwnWrites> ownWrites = new HashMap<>();
    private final Interruptions interruptions;

    /** For each job, the processes that its last run has left, once that has ended. */
    private final Map<String, CompletableFuture<List<ProcessHandle>>> leftovers = new HashMap<>();

    /** The terminal's settings before the last lone job. A job that fails may leave it raw, so that Ctrl-C could not end the watch. */
    private @Nullable TerminalSettings settings;

    private Map<String, Entry> wanted = Map.of();
    private boolean compilerWarm;
    private int queued;
    private long queuedSince;
    private boolean toldOfQueue;

    /** The exit code of a run whose output could not be written, or 0. */
    private int broken;

    /** A job's files as they were when it was last started, and its handle if it could be. */
    private record Watched(
            ChangeSource inputs, boolean tried, @Nullable JobHandle handle) {}

    ScriptWatch(Batch batch, Arguments arguments, Terminal terminal, Salvo salvo) {
        this.batch = batch;
        this.arguments = arguments;
        this.terminal = terminal;
        this.salvo = salvo;
        this.interruptions = Signals.forwardTo(signal -> runs.forEach(run -> run.kill(signal)), () -> false);
    }

    /** Returns the exit code, once a signal has come. The operands are expanded anew for each look. */
    int run(List<Entry> first, Supplier<List<Entry>> operands) {
        salvo.check(Entry.jobs(first), Rules.defaults());
        wanted = byKey(first);
        batch.note("watching for changes; Ctrl-C ends it");
        restart(wanted.keySet());
        while (true) {
            Map<String, Map<String, Changes.Change>> changes = Polling.awaitSettled(() -> look(operands), this::isOver);
            if (changes.isEmpty()) {
                break;
            }
            Set<String> keys = new HashSet<>(changes.keySet());
            keys.removeIf(key -> wroteThem(key, requireNonNull(changes.get(key)).keySet()));
            if (!keys.isEmpty()) {
                Set<String> files = new HashSet<>();
                keys.forEach(
                        key -> files.addAll(requireNonNull(changes.get(key)).keySet()));
                batch.note(Polling.describe(files));
                restart(keys);
            }
        }
        if (broken != 0) {
            return broken;
        }
        runs.forEach(Run::exitCode);
        cleanUpAfter(Set.copyOf(leftovers.keySet()));
        return interruptions.exitCode();
    }

    /** Whether the job seems to have changed these files itself. They then count as they are now. */
    private boolean wroteThem(String key, Set<String> files) {
        Entry entry = wanted.get(key);
        JobHandle job = requireNonNull(watched.get(key)).handle();
        if (entry == null || job == null || !job.result().isDone()) {
            ownWrites.remove(key);
            return false;
        }
        long end = job.startedAt().orElse(Instant.EPOCH).plus(job.elapsed()).toEpochMilli();
        boolean whileItRan = files.stream().allMatch(file -> new File(file).lastModified() <= end);
        if (!ownWrites
                .computeIfAbsent(key, unused -> new OwnWrites())
                .recordRunAndDetectLoop(whileItRan ? files : Set.of())) {
            return false;
        }
        watched.put(key, new Watched(inputsOf(entry), true, job));
        terminal.say(OwnWrites.message(files));
        return true;
    }

    /** Jobs that never end, as servers do, would keep the others waiting in silence. */
    private void noteStarvation() {
        Snapshot now = runs.isEmpty() ? null : salvo.snapshot();
        if (now == null || now.queued() != queued) {
            queued = now == null ? 0 : now.queued();
            queuedSince = System.nanoTime();
        } else if (queued > 0 && !toldOfQueue && System.nanoTime() - queuedSince > PATIENCE.toNanos()) {
            toldOfQueue = true;
            batch.note((queued == 1 ? "a job waits" : queued + " jobs wait")
                    + " for a slot. If those that run never end, raise -j.");
        }
    }

    private boolean isOver() {
        noteStarvation();
        for (Run run : List.copyOf(runs)) {
            if (run.future().isDone()) {
                runs.remove(run);
                if (runs.isEmpty()) {
                    restoreTerminal();
                }
                broken = Summary.explain(run, terminal) ? run.exitCode() : broken;
                warmCompiler(run);
            }
        }
        return broken != 0 || interruptions.exitCode() != 0;
    }

    /** The changed files of each job that has any, or that has joined or left. */
    private Map<String, Map<String, Changes.Change>> look(Supplier<List<Entry>> operands) {
        try {
            wanted = byKey(operands.get());
        } catch (SalvoException beingSaved) {
            // The jobs stay as they were until the operands make sense again.
        }
        wanted.forEach(
                (key, entry) -> watched.computeIfAbsent(key, unused -> new Watched(inputsOf(entry), false, null)));
        watched.entrySet().removeIf(job -> !job.getValue().tried() && !wanted.containsKey(job.getKey()));
        Map<String, Map<String, Changes.Change>> changes = new HashMap<>();
        watched.forEach((key, job) -> {
            Map<String, Changes.Change> files =
                    new HashMap<>(job.inputs().changes().byPath());
            Entry entry = wanted.get(key);
            if (files.isEmpty() && (entry == null || !job.tried())) {
                files.put(
                        entry != null ? entry.job().source() : "the list of jobs",
                        new Changes.Change(entry != null ? Changes.Type.ADDED : Changes.Type.REMOVED, ""));
            }
            if (!files.isEmpty()) {
                changes.put(key, files);
            }
        });
        return changes;
    }

    private void restart(Set<String> keys) {
        List<JobHandle> old = keys.stream()
                .map(watched::remove)
                .filter(Objects::nonNull)
                .map(Watched::handle)
                .filter(Objects::nonNull)
                .toList();
        old.forEach(job -> job.kill(ControlOptions.killSignal(arguments)));
        old.forEach(job -> job.result().join());
        cleanUpAfter(keys);
        Map<String, Entry> round = new LinkedHashMap<>();
        wanted.forEach((key, entry) -> {
            if (keys.contains(key)) {
                watched.put(key, new Watched(inputsOf(entry), true, null));
                if (canRun(entry)) {
                    round.put(key, entry);
                }
            }
        });
        if (round.isEmpty() || interruptions.exitCode() != 0) {
            return;
        }
        boolean lone = wanted.size() == 1;
        settings = lone ? TerminalSettings.save() : null;
        Leftovers finder = new Leftovers(lone);
        Run run = batch.start(salvo, List.copyOf(round.values()));
        runs.add(run);
        Iterator<JobHandle> handles = run.jobs().iterator();
        for (String key : round.keySet()) {
            JobHandle handle = handles.next();
            watched.computeIfPresent(key, (same, job) -> new Watched(job.inputs(), true, handle));
            leftovers.put(key, handle.result().thenApplyAsync(finder::of));
        }
    }

    /** Ends the processes that these jobs have left behind. The jobs must have ended. */
    private void cleanUpAfter(Set<String> keys) {
        List<ProcessHandle> processes = keys.stream()
                .map(leftovers::remove)
                .filter(Objects::nonNull)
                .flatMap(found -> found.join().stream())
                .toList();
        Leftovers.end(processes, ControlOptions.killTimeout(arguments));
        if (leftovers.isEmpty()) {
            restoreTerminal();
        }
    }

    private void restoreTerminal() {
        if (settings != null) {
            settings.restore();
            settings = null;
        }
    }

    private boolean canRun(Entry entry) {
        try {
            salvo.check(List.of(entry.job()), Rules.defaults());
            return true;
        } catch (SalvoException e) {
            terminal.say(String.valueOf(e.getMessage()));
            return false;
        }
    }

    /** If all came from the cache, the first save would wait a second for javac to load. */
    private void warmCompiler(Run ended) {
        if (!compilerWarm && ended.await().stream().allMatch(Result::cached) && !arguments.has(LaunchOptions.CMD)) {
            byte[] uncached = WARM_UP.formatted(UUID.randomUUID()).getBytes(UTF_8);
            salvo.start(List.of(Job.read(new ByteArrayInputStream(uncached))), Rules.defaults());
        }
        compilerWarm = true;
    }

    private ChangeSource inputsOf(Entry entry) {
        return LibraryAccess.inputs(salvo, entry.job());
    }

    /** An entry's own id may change as others join. */
    private static Map<String, Entry> byKey(List<Entry> entries) {
        Map<String, Entry> byKey = new LinkedHashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Entry entry : entries) {
            String words =
                    entry.job().source() + "\0" + String.join("\0", entry.job().arguments());
            byKey.put(counts.merge(words, 1, Integer::sum) + " " + words, entry);
        }
        return byKey;
    }
}
