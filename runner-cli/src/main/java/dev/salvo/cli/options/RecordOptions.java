package dev.salvo.cli.options;

import dev.salvo.Listener;
import dev.salvo.cli.records.AtomicFile;
import dev.salvo.cli.records.ReportWriter;
import dev.salvo.cli.records.ResultFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What is written down about a run. */
public final class RecordOptions {
    static final Flag REPORT = Flag.of("report", "FILE", "write the results as JSON");
    static final Flag RESULTS = Flag.of("results", "DIR", "save each job's output as INDEX.out and INDEX.err");
    public static final Flag DRY_RUN = Flag.of("dry-run", "", "list what would run");

    public static final Group GROUP = new Group("Records", List.of(REPORT, RESULTS, DRY_RUN));

    private RecordOptions() {}

    /** Refuses a place that cannot be written now, rather than after the jobs have run. */
    public static List<Listener> listeners(Arguments arguments) {
        List<Listener> listeners = new ArrayList<>();
        arguments.use(RESULTS, text -> listeners.add(new ResultFiles(Path.of(text))));
        arguments.use(REPORT, text -> listeners.add(new ReportWriter(new AtomicFile(Path.of(text)))));
        return listeners;
    }
}
