package dev.salvo.cli.records;

import static java.util.Objects.requireNonNull;

import dev.salvo.Job;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --resume} knows of a report's jobs: the index of each, and which have passed. It is a file beside the report,
 * to which each result is appended as its job ends. Unlike the report, it also remembers the jobs that the command no
 * longer has, so that their indexes go to no other. It is thread-safe.
 */
public final class ResumeRecord implements AutoCloseable {
    private static final String SUFFIX = ".resume";

    private final NamedFile report;
    private final Path path;
    private final Map<String, Integer> indexes = new LinkedHashMap<>();
    private final Set<Integer> claimed = new HashSet<>();
    private final Map<Integer, RecordLine.Ending> passes = new HashMap<>();
    private int nextIndex;
    private String code = "";
    private boolean reported;
    private boolean reportRemoved;

    /** Whether the file has what is known, rather than being new. */
    private boolean stored;

    /** Null in a dry run, which leaves the file as it is. */
    private @Nullable LockedFile file;

    private ResumeRecord(NamedFile report) {
        this.report = report;
        this.path = pathFor(report);
    }

    /** Where a report's record is. */
    public static Path pathFor(NamedFile report) {
        try {
            return Path.of(report.path().toFile().getCanonicalPath() + SUFFIX);
        } catch (IOException e) {
            throw new SalvoException("cannot find " + report + ": " + e.getMessage());
        }
    }

    /** Locks and reads a report's record. If there is none, it starts from the report that a run without one has left. */
    public static ResumeRecord open(NamedFile report, boolean dryRun) {
        if (AtomicFile.isDevice(report.path())) {
            throw new SalvoException("--resume needs a report that is an ordinary file, and " + report + " is not");
        }
        ResumeRecord record = new ResumeRecord(report);
        try {
            record.load(dryRun);
            return record;
        } catch (RuntimeException e) {
            record.close();
            throw e;
        }
    }

    /** Locks the record, unread, for a run that replaces the report without resuming. Null if there is no record. */
    public static @Nullable ResumeRecord lockIfPresent(NamedFile report) {
        if (AtomicFile.isDevice(report.path()) || !Files.exists(pathFor(report))) {
            return null;
        }
        ResumeRecord record = new ResumeRecord(report);
        record.lock();
        return record;
    }

    /**
     * Begins a run of jobs whose code has this digest.
     *
     * @return why the jobs that had passed have to run again, or null if none does
     */
    public synchronized @Nullable String begin(String digest) {
        String why = reportRemoved
                ? report + " has been removed"
                : digest.equals(code) ? null : "the code or its settings are not those of the last run";
        boolean hadPasses = !passes.isEmpty();
        if (why != null) {
            passes.clear();
        }
        if (why != null || !stored) {
            code = digest;
            reported = false;
            List<RecordLine> lines = new ArrayList<>(List.of(new RecordLine.Header(code)));
            indexes.forEach((id, index) -> lines.add(new RecordLine.Claim(index, id)));
            lines.addAll(passes.values());
            beforeJobs(target -> target.replace(RecordCodec.encode(lines)));
            stored = true;
        }
        return hadPasses ? why : null;
    }

    /** The jobs with the indexes that they had before. A new one gets an index that no job has ever had. */
    public synchronized List<Entry> number(List<Entry> entries) {
        List<Entry> numbered = new ArrayList<>(entries.size());
        List<RecordLine> claims = new ArrayList<>();
        for (Entry entry : entries) {
            Integer index = indexes.get(entry.id());
            if (index == null) {
                index = nextIndex;
                claims.add(new RecordLine.Claim(index, entry.id()));
                claim(index, entry.id());
            }
            numbered.add(entry.withIndex(index));
        }
        if (!claims.isEmpty()) {
            beforeJobs(target -> target.append(RecordCodec.encode(claims)));
        }
        return numbered;
    }

    /** The row of a {@linkplain #number numbered} job that has passed in an earlier run, or null. */
    public synchronized @Nullable Row passOf(Entry entry) {
        RecordLine.Ending pass = passes.get(entry.index());
        if (pass == null) {
            return null;
        }
        Job job = entry.job();
        return Row.of(
                entry,
                StoredResult.of(entry.index(), job.name(), job.source(), job.arguments(), pass.result()),
                pass.cases());
    }

    synchronized void add(Row row) {
        write(target -> target.append(
                RecordCodec.encode(List.of(new RecordLine.Ending(row.index(), row.result(), row.cases())))));
    }

    /** Notes that the report has been written, so that removing it starts the batch anew. */
    public synchronized void markReported() {
        if (!reported) {
            write(target -> target.append(RecordCodec.encode(List.of(new RecordLine.Reported()))));
            reported = true;
        }
    }

    public synchronized void delete() {
        write(LockedFile::delete);
    }

    /** A run that was refused before it began leaves no file. */
    @Override
    public synchronized void close() {
        try (LockedFile locked = file) {
            file = null;
            if (locked != null && path.toFile().length() == 0) {
                locked.delete();
            }
        } catch (IOException e) {
            // Nothing is buffered, and an empty record is as good as none.
        }
    }

    private void load(boolean dryRun) {
        if (!dryRun || Files.exists(path)) {
            try {
                RecordCodec.decode(lock().readLines(), path, this::apply);
            } catch (IOException e) {
                throw new SalvoException("cannot read " + path + ": " + e.getMessage());
            }
        }
        if (dryRun) {
            close();
        }
        reportRemoved = reported && Files.notExists(report.path());
        if (!stored && report.path().toFile().length() > 0) {
            adopt(ReportReader.read(report));
        }
    }

    private LockedFile lock() {
        AtomicFile.writableFolder(NamedFile.of(requireNonNull(path.getParent())));
        try {
            LockedFile locked = LockedFile.tryOpen(path);
            if (locked == null) {
                throw new SalvoException(
                        "another run is using " + report + ". Wait for it to end, or name another report.");
            }
            file = locked;
            return locked;
        } catch (IOException e) {
            throw new SalvoException("cannot lock " + path + ": " + e.getMessage());
        }
    }

    private void apply(RecordLine line) {
        if (line instanceof RecordLine.Header header) {
            code = header.code();
            stored = true;
        } else if (line instanceof RecordLine.Claim claim) {
            if (claim.index() < 0 || claimed.contains(claim.index()) || indexes.containsKey(claim.id())) {
                throw new Fields.Invalid("the job or its index is taken");
            }
            claim(claim.index(), claim.id());
        } else if (line instanceof RecordLine.Ending ending) {
            if (!claimed.contains(ending.index())) {
                throw new Fields.Invalid("no job has the index");
            } else if (ending.result().status() == Result.Status.PASSED) {
                passes.put(ending.index(), ending);
            } else {
                passes.remove(ending.index());
            }
        } else {
            reported = true;
        }
    }

    private void adopt(Report earlier) {
        for (Row row : earlier.isOfFailedBuild() ? List.<Row>of() : earlier.rows()) {
            if (!indexes.containsKey(row.id())) {
                claim(row.index(), row.id());
                apply(new RecordLine.Ending(row.index(), row.result(), row.cases()));
            }
        }
    }

    private void claim(int index, String id) {
        indexes.put(id, index);
        claimed.add(index);
        nextIndex = Math.max(nextIndex, index + 1);
    }

    private interface Change {
        void applyTo(LockedFile target) throws IOException;
    }

    /** A write that fails before its jobs have started refuses them. */
    private void beforeJobs(Change change) {
        try {
            write(change);
        } catch (UncheckedIOException e) {
            throw new SalvoException(String.valueOf(e.getMessage()));
        }
    }

    private void write(Change change) {
        try {
            if (file != null) {
                change.applyTo(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + path + ": " + e.getMessage(), e);
        }
    }
}
