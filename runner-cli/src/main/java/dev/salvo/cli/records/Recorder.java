package dev.salvo.cli.records;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a run's reports when it ends. */
public final class Recorder implements Listener {
    private final ReportFiles files;
    private final List<Entry> entries;
    private final Report.@Nullable Part part;
    private final Map<Integer, OutputTails> output = new HashMap<>();

    public Recorder(ReportFiles files, List<Entry> entries, Report.@Nullable Part part) {
        this.files = files;
        this.entries = entries;
        this.part = part;
    }

    @Override
    public void started(JobHandle job) {
        output.remove(job.index());
    }

    @Override
    public void output(JobHandle job, Stream stream, byte[] bytes) {
        if (files.xml() != null) {
            output.computeIfAbsent(job.index(), index -> new OutputTails()).add(stream, bytes);
        }
    }

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        List<Row> rows = new ArrayList<>();
        for (Result result : results) {
            rows.add(Row.of(entries.get(result.index()), result));
        }
        files.write(new Report(error == null ? 0 : error.exitCode(), part, rows), output);
    }
}
