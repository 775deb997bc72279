package dev.salvo.cli;

import static java.util.Objects.requireNonNull;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.operands.InheritedPipes;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.DebugOption;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OrderOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.options.StartOrder;
import dev.salvo.cli.options.TerminalOptions;
import dev.salvo.cli.options.TestOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportFiles;
import dev.salvo.cli.records.Roster;
import dev.salvo.cli.records.Row;
import dev.salvo.cli.records.RowIndex;
import dev.salvo.cli.shards.Shard;
import dev.salvo.cli.shards.Split;
import dev.salvo.cli.terminal.CtrlC;
import dev.salvo.cli.terminal.DebuggerNotice;
import dev.salvo.cli.terminal.FailureNotice;
import dev.salvo.cli.terminal.InputRouter;
import dev.salvo.cli.terminal.SkippedJobs;
import dev.salvo.cli.terminal.SlowWayNotice;
import dev.salvo.cli.terminal.Summary;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.cli.terminal.TestFailures;
import dev.salvo.cli.terminal.TestTotals;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.access.OpenRun;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of the command: it builds the pool and the listeners from the options, and runs the jobs. */
final class Batch {
    /** The exit code of a run that cannot begin. */
    private static final int REFUSED = 2;

    private final Arguments arguments;
    private final Terminal terminal;
    private final Host host;
    private final boolean tests;
    private final @Nullable Shard shard;
    private final @Nullable Report balance;
    private final @Nullable Rerun rerun;

    /** Reads the reports that the options name now, so that a bad one is refused before any slow step. */
    Batch(Arguments arguments, Terminal terminal, Host host, boolean tests) {
        this.host = host;
        this.arguments = arguments;
        this.terminal = terminal;
        this.tests = tests;
        shard = arguments.has(RecordOptions.SHARD) ? RecordOptions.shard(arguments) : null;
        balance = RecordOptions.lacksBalance(arguments) ? null : RecordOptions.report(arguments, RecordOptions.BALANCE);
        Report earlier = RecordOptions.report(arguments, RecordOptions.RERUN_FAILED);
        // A test's earlier pass is not carried over, since it says nothing of the code as it is now.
        rerun = earlier == null ? null : new Rerun(earlier, !tests && RecordOptions.rerunsInPlace(arguments));
    }

    /** Whether other machines run some of the jobs. */
    boolean isPartial() {
        return shard != null ? shard.total() > 1 : rerun != null && rerun.isOfOneShardAmongOthers();
    }

    /** The rows of {@code --rerun-failed} to make jobs of. A rule of order may name one that passed. */
    List<Row> rowsForJobs() {
        return OrderOptions.areGiven(arguments)
                ? requireNonNull(rerun).rows()
                : requireNonNull(rerun).failed();
    }

    /** Runs this machine's share of the jobs, and returns the command's exit code. */
    int run(Function<Salvo, List<Entry>> finder) {
        Rules rules = ControlOptions.withTeardown(ControlOptions.rules(arguments), arguments, terminal);
        try (RunRecords records = new RunRecords(arguments, host.jdk(), tests, this::note)) {
            return withPool(
                    salvo -> run(salvo, tests ? findTests(salvo, finder) : finder.apply(salvo), rules, records));
        }
    }

    /** Starts each job as it arrives, until the supplier returns null, and returns the command's exit code. */
    int runAsTheyArrive(Supplier<@Nullable Entry> arriving) {
        Rules rules = ControlOptions.withTeardown(ControlOptions.rules(arguments), arguments, terminal);
        try (RunRecords records = new RunRecords(arguments, host.jdk(), false, this::note)) {
            return withPool(salvo -> run(salvo, new Feed(arriving, records), rules));
        }
    }

    /** An earlier report must not pass for this run's, whether the build fails or Salvo is killed during it. */
    private List<Entry> findTests(Salvo salvo, Function<Salvo, List<Entry>> finder) {
        if (arguments.has(RecordOptions.DRY_RUN)) {
            return finder.apply(salvo);
        }
        ReportFiles files = RecordOptions.files(arguments);
        writeFailure(files.outdated(RecordOptions.inputs(arguments)), "the run did not finish");
        try {
            return finder.apply(salvo);
        } catch (SalvoException e) {
            writeFailure(files, String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private void writeFailure(ReportFiles files, String reason) {
        try {
            files.write(Report.ofFailedBuild(REFUSED, reason), Map.of());
        } catch (UncheckedIOException e) {
            terminal.say(String.valueOf(e.getMessage()));
        }
    }

    int withPool(ToIntFunction<Salvo> work) {

        Display usual = tests ? TestOptions.display(arguments) : Display.interleaved();
        Salvo.Builder builder = LibraryAccess.builder(host.environment(), host.jdk())
                .display(OutputOptions.display(arguments, usual, terminal));
        if (!tests) {
            OrderOptions.makeRoomForServers(arguments, builder);
        }
        PoolOptions.apply(arguments, builder);
        LaunchOptions.apply(arguments, builder);
        DebugOption.apply(arguments, builder, tests);
        Optional<DebuggerNotice> notice = DebugOption.port(arguments).map(port -> new DebuggerNotice(port, terminal));
        try {
            return host.withPool(builder, work);
        } finally {
            notice.ifPresent(DebuggerNotice::close);
        }
    }

    /** Starts some jobs as a run of their own, which leaves no record. */
    Run start(Salvo salvo, List<Entry> entries) {
        Roster roster = new Roster();
        entries.forEach(entry -> roster.add(entry.withIndex(roster.size())));
        return salvo.start(
                Entry.jobs(entries),
                ControlOptions.rules(arguments),
                withTerminalListeners(List.of(), roster, Set.of()));
    }

    private int run(Salvo salvo, List<Entry> all, Rules rules, RunRecords records) {
        if (!tests && all.size() == 1) {
            host.admitLoneJob(arguments);
        }
        String obstacle = all.size() > 1
                ? "there are " + all.size() + " jobs"
                : Stream.of(ControlOptions.RESTART_TRIES, PoolOptions.UID, PoolOptions.GID)
                        .filter(arguments::has)
                        .map(flag -> "does not go with " + flag)
                        .findFirst()
                        .orElse(null);
        if (obstacle != null) {
            all.forEach(entry -> InheritedPipes.refuse(entry.job().arguments(), obstacle));
        }
        StartOrder order = new StartOrder(arguments, all);
        if (!all.isEmpty()) {
            salvo.check(Entry.jobs(all), order.addTo(rules, all));
        }
        if (arguments.has(RecordOptions.BALANCE) && balance == null) {
            note("the report for " + RecordOptions.BALANCE + " does not exist yet, so the jobs are split evenly");
        }
        Report.Part again = rerun == null ? null : rerun.part(shard);
        Split split = shard == null || again != null ? null : new Split(all, order.together(), shard, balance);
        List<Entry> share = split == null ? all : split.share();
        Roster roster = records.roster();
        if (rerun != null) {
            rerun.choose(all, split, order, roster, this::note);
        } else {
            records.begin(all);
            records.add(share, order::withServers);
        }
        List<Entry> entries = roster.entries();
        List<Job> jobs = tests && balance != null ? withExpectedDurations(entries, balance) : Entry.jobs(entries);
        Optional<InputRouter> router =
                jobs.isEmpty() ? Optional.empty() : ControlOptions.inputRouter(arguments, jobs, terminal);
        if (arguments.has(RecordOptions.DRY_RUN)) {
            jobs.forEach(job -> terminal.print(job + "\n"));
            return 0;
        }
        List<Listener> listeners = records.listeners(
                rerun == null ? share : entries,
                split == null
                        ? again
                        : rerun == null ? split.part() : split.part().rerun());
        if (jobs.isEmpty()) {
            return passEmpty(listeners, roster);
        }
        if (rerun == null && roster.kept() > 0) {
            note(roster.kept() + " of " + share.size() + " jobs have passed before; running the other " + jobs.size());
        }
        if (!tests) {
            order.noteJobsThatCannotStart(entries, this::note);
        }
        CtrlC ctrlC = new CtrlC();
        if (!tests && TerminalOptions.leavesCtrlC(jobs, arguments, terminal)) {
            listeners.add(ctrlC);
        }
        try (InheritedPipes pipes = new InheritedPipes()) {
            Run run = salvo.start(
                    jobs.size() == 1 ? List.of(pipes.passTo(jobs.get(0))) : jobs,
                    order.addTo(rules, entries),
                    withTerminalListeners(listeners, roster, order.waiting()));
            host.started(run, ctrlC::reachedJob);
            router.ifPresent(input -> input.start(run));
            return exitCodeOf(run);
        }
    }

    private int run(Salvo salvo, Feed feed, Rules rules) {
        RunRecords records = feed.records();
        records.begin(List.of());
        records.roster().growing(true);
        Job first = feed.next();
        if (first == null) {
            return passEmpty(records.listeners(List.of(), null), records.roster());
        }
        salvo.check(List.of(first), rules);
        Listener[] listeners = withTerminalListeners(records.listeners(List.of(), null), records.roster(), Set.of());
        OpenRun open = OpenRun.start(salvo, List.of(first), rules, List.of(listeners));
        host.started(open.run(), () -> false);
        feed.pourInto(open);
        return exitCodeOf(open.run());
    }

    private int exitCodeOf(Run run) {
        int exitCode = run.exitCode();
        Summary.explain(run, terminal);
        return exitCode;
    }

    /** Sets expected durations from the report, since a new CI machine has none cached. */
    private static List<Job> withExpectedDurations(List<Entry> entries, Report report) {
        Map<String, Duration> times = new RowIndex(report.rows()).times(entries);
        return entries.stream()
                .map(entry ->
                        times.containsKey(entry.id()) ? entry.job().expecting(times.get(entry.id())) : entry.job())
                .toList();
    }

    private int passEmpty(List<Listener> records, Roster roster) {
        if (rerun != null && rerun.failed().isEmpty()) {
            note("nothing failed, so there is nothing to run again");
        } else if (roster.kept() > 0) {
            note("every job has passed before, so there is nothing to run");
        } else if (shard != null) {
            note("shard " + shard + " has no jobs");
        }
        try {
            records.forEach(listener -> listener.ended(null, List.of()));
            return 0;
        } catch (UncheckedIOException e) {
            terminal.say(String.valueOf(e.getMessage()));
            return 1;
        }
    }

    private Listener[] withTerminalListeners(List<Listener> records, Roster entries, Set<String> waiting) {
        List<Listener> listeners = new ArrayList<>(records);
        listeners.addAll(OutputOptions.listeners(arguments, entries, terminal));
        if (tests) {
            listeners.add(new TestFailures(terminal, job -> entries.get(job).where()));
        }
        if (OutputOptions.isQuiet(arguments)) {
            listeners.add(Summary.ofJobsThatNeverStarted(terminal));
        } else {
            listeners.add(new SlowWayNotice(terminal));
            if (!tests && OutputOptions.tellsFailures(arguments, entries, terminal)) {
                listeners.add(new FailureNotice(terminal));
            }

            if (!waiting.isEmpty()) {
                listeners.add(
                        new SkippedJobs(job -> waiting.contains(entries.get(job).id()), terminal));
            }
            listeners.add(new Summary(terminal, job -> entries.get(job).where()));
            if (tests) {
                listeners.add(new TestTotals(terminal));
            }
        }
        return listeners.toArray(new Listener[0]);
    }

    /** Prints a message, unless {@code --quiet} is given. */
    void note(String message) {
        if (!OutputOptions.isQuiet(arguments)) {
            terminal.say(message);
        }
    }
}
