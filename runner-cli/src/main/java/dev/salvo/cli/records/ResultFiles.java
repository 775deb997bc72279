package dev.salvo.cli.records;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.os.NamedFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** {@code --results}: each job's two streams in files named by its index. A restart begins them anew. */
public final class ResultFiles implements Listener {
    private final NamedFile folder;
    private final Roster roster;
    private final Set<JobHandle> begun = new HashSet<>();
    private final Set<JobHandle> incomplete = new HashSet<>();

    public ResultFiles(NamedFile folder, Roster roster) {
        AtomicFile.writableFolder(folder);
        this.folder = folder;
        this.roster = roster;
    }

    /** Whether all that the job wrote is in its files. */
    public boolean areComplete(JobHandle job) {
        return !incomplete.contains(job);
    }

    @Override
    public void started(JobHandle job) {
        begun.add(job);
        for (Stream stream : Stream.values()) {
            write(job, stream, new byte[0], false);
        }
    }

    @Override
    public void output(JobHandle job, Stream stream, byte[] bytes) {
        write(job, stream, bytes, true);
    }

    @Override
    public void finished(JobHandle job, Result result) {
        if (!begun.contains(job) && result.status() != Result.Status.SKIPPED) {
            started(job);
        }
        begun.remove(job);
    }

    /** The file is reopened for each write, since thousands of jobs may run at once. */
    private void write(JobHandle job, Stream stream, byte[] bytes, boolean append) {
        String name = roster.get(job.index()).index() + "." + Report.word(stream);
        try (OutputStream out = new FileOutputStream(folder.path().resolve(name).toFile(), append)) {
            out.write(bytes);
        } catch (IOException e) {
            incomplete.add(job);
            throw new UncheckedIOException("cannot write " + folder.given().resolve(name) + ": " + e.getMessage(), e);
        }
    }
}
