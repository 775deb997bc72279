package dev.salvo.cli.records;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.junitxml.Printed;
import dev.salvo.internal.junitxml.TextStore;
import dev.salvo.internal.testing.Coverage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a run's reports when it ends. */
public final class ReportListener implements Listener {
    private final ReportFiles files;
    private final Roster roster;
    private final List<Entry> share;
    private final Report.@Nullable Part part;
    private final Runnable onWritten;
    private final Map<Integer, OutputTails> running = new HashMap<>();
    private final Map<Integer, Printed> finished = new HashMap<>();
    private final TextStore store = new TextStore(() -> Path.of(System.getProperty("java.io.tmpdir")));

    /** {@code share} has all of this machine's jobs, including those that an earlier run has completed. */
    public ReportListener(
            ReportFiles files, Roster roster, List<Entry> share, Report.@Nullable Part part, Runnable onWritten) {
        this.files = files;
        this.roster = roster;
        this.share = share;
        this.part = part;
        this.onWritten = onWritten;
    }

    @Override
    public void started(JobHandle job) {
        running.remove(job.index());
    }

    @Override
    public void output(JobHandle job, Stream stream, byte[] bytes) {
        if (files.xml() != null) {
            running.computeIfAbsent(job.index(), index -> new OutputTails()).add(stream, bytes);
        }
    }

    @Override
    public void finished(JobHandle job, Result result) {
        OutputTails tails = running.remove(job.index());
        try {
            if (tails != null) {
                finished.put(roster.get(job.index()).index(), tails.moveTo(store));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the output for the XML report: " + e.getMessage(), e);
        }
    }

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        int exitCode = error != null ? error.exitCode() : roster.keepsFailure() ? 1 : 0;
        try (store) {
            files.write(new Report(exitCode, part, roster.rowsWith(results), coverage()), finished);
            onWritten.run();
        } catch (IOException e) {
            // Nothing is lost: the reports are written, and the temporary file is already unlinked.
        }
    }

    /** Only a shard's report holds it, since any other run leaves its coverage whole in the project. */
    private @Nullable Coverage coverage() {
        try {
            Coverage coverage = null;
            for (int job = 0; part != null && part.total() > 1 && coverage == null && job < share.size(); job++) {
                coverage = LibraryAccess.coverageOf(share.get(job).job());
            }
            return coverage;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the coverage for the report: " + e.getMessage(), e);
        }
    }
}
