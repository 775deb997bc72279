package dev.salvo.cli.options;

import dev.salvo.SalvoException;
import dev.salvo.cli.records.AtomicFile;
import dev.salvo.cli.records.Report;
import dev.salvo.cli.records.ReportFiles;
import dev.salvo.cli.records.ReportReader;
import dev.salvo.cli.records.ResultFiles;
import dev.salvo.cli.records.Roster;
import dev.salvo.cli.shards.Schedulers;
import dev.salvo.cli.shards.Shard;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options for reports, saved output and sharding. */
public final class RecordOptions {
    public static final Flag REPORT = Flag.of("report", "FILE", "write the results as JSON");
    public static final Flag JUNIT_XML = Flag.of("junit-xml", "FILE", "write the results as Surefire's XML");
    static final Flag RESULTS = Flag.of("results", "DIR", "save each job's output as INDEX.out and INDEX.err");
    public static final Flag SHARD = Flag.of("shard", "K/N|auto", "run part K of N, or the part that CI assigns");
    public static final Flag BALANCE = Flag.of("balance", "REPORT", "even out the shards by this report's times");
    public static final Flag RERUN_FAILED =
            Flag.of("rerun-failed", "REPORT", "run only what did not pass in this report");
    public static final Flag RESUME = Flag.of("resume", "", "skip the jobs that have passed; needs --report")
            .excluding(RERUN_FAILED);
    public static final Flag DRY_RUN = Flag.of("dry-run", "", "list what would run");

    public static final Group GROUP =
            new Group("Records", List.of(REPORT, RESUME, JUNIT_XML, RESULTS, SHARD, BALANCE, RERUN_FAILED, DRY_RUN));

    private RecordOptions() {}

    public static Shard shard(Arguments arguments) {
        return arguments
                .get(
                        SHARD,
                        text -> text.equals("auto")
                                ? Schedulers.shardIn(arguments.environment().variables())
                                : Shard.parse(text))
                .orElseThrow();
    }

    /** The report that the option names, or null if it is not given. */
    public static @Nullable Report report(Arguments arguments, Flag flag) {
        return arguments.has(flag)
                ? arguments
                        .get(flag, text -> ReportReader.read(arguments.file(text)))
                        .orElseThrow()
                : null;
    }

    /** Whether {@code --balance} names a file that is not there, as in a pipeline's first run. */
    public static boolean lacksBalance(Arguments arguments) {
        return arguments
                .get(
                        BALANCE,
                        text -> !text.isEmpty()
                                && Files.notExists(arguments.file(text).path()))
                .orElse(false);
    }

    /** Checks now that the report files can be written, rather than after the jobs have run. */
    public static ReportFiles files(Arguments arguments) {
        return new ReportFiles(
                arguments
                        .get(REPORT, text -> new AtomicFile(arguments.file(text)))
                        .orElse(null),
                arguments
                        .get(JUNIT_XML, text -> new AtomicFile(arguments.file(text)))
                        .orElse(null));
    }

    /** The reports that this run reads. */
    public static List<Path> inputs(Arguments arguments) {
        return Stream.of(BALANCE, RERUN_FAILED)
                .flatMap(flag -> arguments.all(flag).stream())
                .map(arguments.environment()::resolve)
                .filter(Files::exists)
                .toList();
    }

    public static @Nullable NamedFile reportFile(Arguments arguments) {
        return arguments.get(REPORT, arguments::file).orElse(null);
    }

    public static @Nullable ResultFiles results(Arguments arguments, Roster roster) {
        return arguments
                .get(RESULTS, text -> new ResultFiles(arguments.file(text), roster))
                .orElse(null);
    }

    /** The files and folders that a run writes. */
    public static List<Path> outputs(Arguments arguments) {
        return Stream.of(REPORT, JUNIT_XML, RESULTS)
                .flatMap(flag -> arguments.get(flag, arguments.environment()::resolve).stream())
                .toList();
    }

    /** Whether the report of {@code --rerun-failed} is also the one that this run writes. */
    public static boolean rerunsInPlace(Arguments arguments) {
        NamedFile report = reportFile(arguments);
        try {
            return report != null
                    && arguments.has(RERUN_FAILED)
                    && Files.isSameFile(
                            report.path(),
                            arguments
                                    .get(RERUN_FAILED, arguments::file)
                                    .orElseThrow()
                                    .path());
        } catch (IOException notYetThere) {
            return false;
        }
    }

    /** Refuses the options that would pick another job, or none, once some jobs have passed and are left out. */
    public static boolean resumes(Arguments arguments) {
        if (!arguments.has(RESUME)) {
            return false;
        } else if (!arguments.has(REPORT)) {
            throw new SalvoException(RESUME + " needs " + REPORT + " FILE, beside which it records the results");
        }
        // With either, a class may pass although only some of its tests ran.
        arguments.refuseWith(RESUME, "records whole jobs", DaemonOptions.WATCH, TestOptions.FAILED);
        String reason = "leaves out the jobs that have passed";
        arguments.refuseWith(
                RESUME, reason, OutputOptions.HIDE, ControlOptions.HANDLE_INPUT, ControlOptions.INPUT_TARGET);
        if (!arguments.get(ControlOptions.SUCCESS).orElse("all").equals("all")) {
            arguments.refuseWith(RESUME, reason, ControlOptions.SUCCESS);
        }
        return true;
    }
}
