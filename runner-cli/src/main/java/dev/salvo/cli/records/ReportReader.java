package dev.salvo.cli.records;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.TestCase;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a report of this release or an earlier one. Fields that it does not know are ignored. */
public final class ReportReader {
    private ReportReader() {}

    /** Throws {@link SalvoException}, naming the file, unless it holds a whole report that this release can read. */
    public static Report read(NamedFile file) {
        try (JsonReader json = new JsonReader(Files.newBufferedReader(file.path()))) {
            json.setStrictness(Strictness.STRICT);
            JsonElement root = JsonParser.parseReader(json);
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new JsonParseException("more follows the report");
            }
            Fields report = Fields.of(root, "");
            int version = report.integer("version");
            if (version > Report.VERSION) {
                throw new SalvoException(file + " is a version " + version
                        + " report, from a newer Salvo; this one reads version " + Report.VERSION + ". Upgrade Salvo.");
            }
            report.require(version >= 1, "version", "is less than 1");
            return report(report, file.origin());
        } catch (NoSuchFileException e) {
            throw new SalvoException("cannot read " + file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new SalvoException("cannot read " + file + ": permission denied");
        } catch (Fields.Invalid e) {
            throw new SalvoException(file + " is damaged or not a Salvo report: " + e.getMessage());
        } catch (IOException | JsonParseException e) {
            throw new SalvoException(
                    Files.isDirectory(file.path())
                            ? file + " is a folder, not a report"
                            : file + " is damaged or not a Salvo report: it is not whole, valid JSON");
        }
    }

    private static Report report(Fields report, Environment caller) {
        List<Fields> rows = report.objects("results");
        List<Ids.Subject> subjects = rows.stream().map(ReportReader::subject).toList();
        List<String> ids = rows.stream().allMatch(row -> row.has("id"))
                ? rows.stream().map(row -> row.text("id")).toList()
                : derivedIds(subjects, report, caller);
        List<Row> read = new ArrayList<>();
        boolean indexed = haveDistinctIndexes(rows);
        for (Fields row : rows) {
            int index = read.size();
            Ids.Subject subject = subjects.get(index);
            read.add(new Row(
                    ids.get(index),
                    subject.kind(),
                    row.has("position") ? row.integer("position") : index,
                    row.has("template") ? template(row.object("template")) : null,
                    result(row, indexed ? row.integer("index") : index, subject),
                    row.has("tests") ? counts(row.object("tests")) : null,
                    row.has("cases")
                            ? row.objects("cases").stream()
                                    .map(ReportReader::testCase)
                                    .toList()
                            : List.of()));
        }
        int exitCode = report.integer("exitCode");
        report.require(exitCode >= 0 && exitCode <= 255, "exitCode", "is not between 0 and 255");
        return new Report(
                exitCode,
                report.has("shard") ? part(report.object("shard"), rows.size()) : null,
                read,
                report.has("coverage") ? CoverageJson.read(report.object("coverage")) : null);
    }

    /** Rows that another program has joined may repeat an index, and then count by their places. */
    private static boolean haveDistinctIndexes(List<Fields> rows) {
        Set<Integer> seen = new HashSet<>();
        return rows.stream()
                .allMatch(row -> row.has("index") && row.integer("index") >= 0 && seen.add(row.integer("index")));
    }

    private static List<String> derivedIds(List<Ids.Subject> subjects, Fields report, Environment caller) {
        report.require(
                subjects.stream().noneMatch(subject -> subject.source().contains("\0")),
                "results",
                "has a source that is no path");
        return new Ids(subjects, caller).next(subjects);
    }

    private static Ids.Subject subject(Fields row) {
        Row.Kind kind = row.has("kind")
                ? row.constant("kind", Row.Kind.values())
                : row.has("tests") ? Row.Kind.TEST : Row.Kind.SCRIPT;
        return new Ids.Subject(
                kind,
                row.text(row.has("source") ? "source" : "name"),
                row.has("arguments") ? row.texts("arguments") : List.of());
    }

    private static Report.Part part(Fields shard, int rows) {
        Report.Part part = new Report.Part(
                shard.integer("index"),
                shard.integer("total"),
                shard.text("split"),
                shard.has("others") ? shard.texts("others") : List.of());
        shard.require(part.index() >= 1 && part.index() <= part.total(), "index", "is not between 1 and the total");
        shard.require(shard.integer("jobs") == rows, "jobs", "is not the number of results");
        return part;
    }

    private static Result result(Fields row, int index, Ids.Subject subject) {
        Result.Status status = row.constant("status", Result.Status.values());
        return new StoredResult(
                index,
                row.text("name"),
                subject.source(),
                subject.arguments(),
                status,
                row.has("exitCode")
                        ? row.integer("exitCode")
                        : status == Result.Status.PASSED ? 0 : status == Result.Status.SKIPPED ? -1 : 1,
                row.optionalText("signal"),
                row.optionalText("reason"),
                row.has("isolation") ? row.constant("isolation", Result.Isolation.values()) : null,
                row.optionalText("isolationReason"),
                row.has("pid") ? (Long) (long) row.integer("pid") : null,
                row.has("attempts") ? row.integer("attempts") : 1,
                row.has("cached") && row.bool("cached"),
                row.has("startedAt") ? row.instant("startedAt") : null,
                row.has("seconds") ? row.seconds("seconds") : Duration.ZERO);
    }

    private static Template template(Fields template) {
        return new Template(
                template.text("source"),
                template.texts("arguments"),
                template.texts("values"),
                template.integer("number"));
    }

    private static Counts counts(Fields tests) {
        return new Counts(tests.integer("passed"), tests.integer("failed"), tests.integer("skipped"));
    }

    static TestCase testCase(Fields test) {
        return new TestCase(
                test.text("class"),
                test.text("name"),
                test.constant("status", TestCase.Status.values()),
                test.seconds("seconds"),
                test.optionalText("thrown"),
                test.optionalText("message"),
                test.optionalText("trace"));
    }
}
