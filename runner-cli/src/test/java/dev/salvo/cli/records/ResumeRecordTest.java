package dev.salvo.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.Job;
import dev.salvo.Result;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeRecordTest {
    private Path report;
    private Path file;

    @BeforeEach
    void name(@TempDir Path folder) {
        report = folder.resolve("r.json");
        file = folder.resolve("r.json.resume");
    }

    /** Runs the jobs that have not passed, and returns each with its index. Those whose names begin with ! fail. */
    private List<String> resume(String code, String... names) {
        List<String> ran = new ArrayList<>();
        try (ResumeRecord record = ResumeRecord.open(NamedFile.of(report), false)) {
            record.begin(code);
            for (Entry entry : record.number(entries(names))) {
                if (record.passOf(entry) == null) {
                    ran.add(entry.id() + entry.index());
                    record.add(rowOf(entry));
                }
            }
        }
        return ran;
    }

    private static List<Entry> entries(String... names) {
        return Entry.of(Stream.of(names).map(Job::shell).toList(), false, Environment.ofThisProcess());
    }

    private static Row rowOf(Entry entry) {
        boolean fails = entry.id().startsWith("!");
        return Row.of(
                entry,
                new StoredResult(
                        0,
                        entry.id(),
                        entry.id(),
                        List.of(),
                        fails ? Result.Status.FAILED : Result.Status.PASSED,
                        fails ? 1 : 0,
                        null,
                        null,
                        null,
                        null,
                        null,
                        1,
                        false,
                        null,
                        Duration.ZERO));
    }

    @Test
    void jobsKeepTheirIndexesWhereverTheyStandAndNoIndexIsGivenTwice() {
        assertThat(resume("", "a", "!b", "c")).containsExactly("a0", "!b1", "c2");
        assertThat(resume("", "d", "!b")).containsExactly("d3", "!b1");
        assertThat(resume("", "c", "e", "a", "d")).containsExactly("e4");
    }

    @Test
    void aRecordThatIsCutAtAnyByteLosesOnlyTheResultsAfterTheCut() throws IOException {
        resume("", "a", "é", "c");
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            int kept = (int) Pattern.compile("\"end\".*\n")
                    .matcher(new String(whole, 0, length, UTF_8))
                    .results()
                    .count();

            assertThat(resume("", "a", "é", "c"))
                    .isEqualTo(List.of("a0", "é1", "c2").subList(kept, 3));
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void otherCodeRunsEveryJobAgainUnderItsOldIndex() {
        resume("old", "a", "b");

        assertThat(resume("new", "b")).containsExactly("b1");
        assertThat(resume("new", "a", "b")).containsExactly("a0");
    }

    @Test
    void removingAReportThatWasWrittenStartsTheBatchAnew() {
        resume("", "a");
        try (ResumeRecord record = ResumeRecord.open(NamedFile.of(report), false)) {
            record.markReported();
        }

        try (ResumeRecord record = ResumeRecord.open(NamedFile.of(report), false)) {
            assertThat(record.begin("")).endsWith("r.json has been removed");
        }
        assertThat(resume("", "a")).containsExactly("a0");
    }

    @Test
    void theReportOfARunWithoutARecordIsTakenOver() {
        List<Row> rows =
                entries("a", "!b").stream().map(ResumeRecordTest::rowOf).toList();
        new ReportFiles(new AtomicFile(NamedFile.of(report)), null).write(new Report(1, null, rows, null), Map.of());

        assertThat(resume("", "c", "!b", "a")).containsExactly("c2", "!b1");
    }

    @Test
    void aFileThatIsNoReportIsRefusedAndNothingIsLeftBehind() throws IOException {
        Files.writeString(report, "my notes");

        assertThatThrownBy(() -> resume("", "a")).hasMessageContaining("not a Salvo report");
        assertThat(file).doesNotExist();
    }

    @Test
    void aSecondCommandOfTheSameProcessIsRefusedUntilTheFirstHasEnded() {
        try (ResumeRecord first = ResumeRecord.open(NamedFile.of(report), false)) {
            first.begin("");

            assertThatThrownBy(() -> resume("", "a")).hasMessageStartingWith("another run is using");
            assertThatThrownBy(() -> ResumeRecord.lockIfPresent(NamedFile.of(report)))
                    .hasMessageStartingWith("another run is using");
        }
        assertThat(resume("", "a")).containsExactly("a0");
    }

    @Test
    void aDryRunWritesNothing() throws IOException {
        resume("", "a");
        byte[] before = Files.readAllBytes(file);

        try (ResumeRecord record = ResumeRecord.open(NamedFile.of(report), true)) {
            record.begin("other");
            assertThat(record.number(entries("b", "a")))
                    .extracting(Entry::index)
                    .containsExactly(1, 0);
        }
        assertThat(file).hasBinaryContent(before);
    }
}
