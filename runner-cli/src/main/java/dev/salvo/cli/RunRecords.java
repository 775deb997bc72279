package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.options.ValueOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.records.Recorder;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportListener;
import dev.salvo.cli.records.ResultFiles;
import dev.salvo.cli.records.ResumeRecord;
import dev.salvo.cli.records.Roster;
import dev.salvo.cli.records.Row;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.NamedFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What one run leaves on disk: its reports, its jobs' output, and the record from which a later run resumes. */
final class RunRecords implements AutoCloseable {
    private final Arguments arguments;
    private final Consumer<String> notes;
    private final Roster roster = new Roster();
    private final boolean resumes;
    private final @Nullable TestedCode testedCode;

    /** A run that does not resume has one only if an earlier run has left it beside the report. */
    private final @Nullable ResumeRecord record;

    /** Takes the report's lock, before anything is built or written. */
    RunRecords(Arguments arguments, Jdk jdk, boolean tests, Consumer<String> notes) {
        this.arguments = arguments;
        this.notes = notes;
        resumes = RecordOptions.resumes(arguments);
        boolean dryRun = arguments.has(RecordOptions.DRY_RUN);
        NamedFile report = RecordOptions.reportFile(arguments);
        if (report != null && resumes) {
            testedCode = tests ? new TestedCode(arguments, jdk, ResumeRecord.pathFor(report)) : null;
            record = ResumeRecord.open(report, dryRun);
        } else {
            testedCode = null;
            record = report == null || dryRun ? null : ResumeRecord.lockIfPresent(report);
        }
    }

    Roster roster() {
        return roster;
    }

    /** Called once, before any job is added. Tests are all known by then. */
    void begin(List<Entry> all) {
        String why = resumes
                ? requireNonNull(record).begin(testedCode != null ? testedCode.digest(all) : digestOfScripts())
                : null;
        if (why != null) {
            notes.accept(why + ", so every job runs again");
        }
    }

    /**
     * Adds jobs to the roster: to the run, or as rows to keep if they have passed before.
     *
     * @param withServers adds to a set of ids those of the jobs that have to run with them
     */
    void add(List<Entry> entries, UnaryOperator<Set<String>> withServers) {
        if (record == null || !resumes) {
            entries.forEach(entry -> roster.add(entry.withIndex(roster.size())));
            return;
        }
        List<Entry> numbered = record.number(entries);
        List<@Nullable Row> passes = new ArrayList<>(numbered.size());
        Set<String> open = new HashSet<>();
        for (Entry entry : numbered) {
            Row pass = record.passOf(entry);
            passes.add(pass);
            if (pass == null) {
                open.add(entry.id());
            }
        }
        Set<String> needed = withServers.apply(open);
        for (int i = 0; i < numbered.size(); i++) {
            Row pass = passes.get(i);
            if (pass == null || needed.contains(pass.id())) {
                roster.add(numbered.get(i));
            } else {
                roster.keep(pass);
            }
        }
    }

    /** The listeners that write the records. It throws if a folder cannot be written, so that no job runs in vain. */
    List<Listener> listeners(List<Entry> share, Report.@Nullable Part part) {
        List<Listener> listeners = new ArrayList<>();
        ResultFiles files = RecordOptions.results(arguments, roster);
        if (files != null) {
            listeners.add(files);
        }
        if (record != null && resumes) {
            listeners.add(new Recorder(record, roster, files));
        }
        if (arguments.has(RecordOptions.REPORT) || arguments.has(RecordOptions.JUNIT_XML)) {
            Runnable onWritten = record == null ? () -> {} : resumes ? record::markReported : record::delete;
            listeners.add(new ReportListener(RecordOptions.files(arguments), roster, share, part, onWritten));
        }
        if (record != null && !resumes && !RecordOptions.rerunsInPlace(arguments)) {
            // This run may write over any job's files. Until its report stands, neither the record nor the old report
            // holds.
            record.begin("");
        }
        return listeners;
    }

    @Override
    public void close() {
        if (record != null) {
            record.close();
        }
    }

    /** A script may be mended between two runs. But these arguments decide what a command does, and are not in its id. */
    private String digestOfScripts() {
        return arguments.has(ValueOptions.PASSTHROUGH)
                ? Digest.of(String.join("\0", arguments.forJobs()).getBytes(UTF_8))
                : "";
    }
}
