package dev.salvo.cli.records;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.TestCase;
import java.io.IOException;
import java.io.Writer;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a report as Surefire's XML, with a {@code testsuite} for each job. The JDK's XML writers let through
 * characters that XML forbids, and line ends in attributes that a parser then turns into spaces, so this one escapes by itself.
 */
final class JUnitXml {
    private static final int MAX_DETAILS = 16 << 10;

    private final Writer out;

    JUnitXml(Writer out) {
        this.out = out;
    }

    void write(Report report, Map<Integer, OutputTails> output) throws IOException {
        List<String> names = SuiteNames.of(report.rows());
        List<List<TestCase>> suites = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            suites.add(casesOf(report.rows().get(i), names.get(i), output.get(i)));
        }
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
        totals(
                suites.stream().flatMap(List::stream).toList(),
                report.rows().stream().map(row -> row.result().duration()).reduce(Duration.ZERO, Duration::plus));
        out.write(">\n");
        for (int i = 0; i < suites.size(); i++) {
            Result result = report.rows().get(i).result();
            out.write("  <testsuite");
            attribute("name", names.get(i));
            totals(suites.get(i), result.duration());
            // The xUnit schema allows this count here, and not on the root.
            attribute("skipped", Integer.toString(Counts.count(suites.get(i), TestCase.Status.SKIPPED)));
            attribute("timestamp", Objects.toString(result.startedAt(), null));
            out.write(">\n");
            for (TestCase test : suites.get(i)) {
                testCase(test);
            }
            OutputTails tails = output.get(i);
            if (tails != null) {
                stream("system-out", tails.text(Listener.Stream.OUT));
                stream("system-err", tails.text(Listener.Stream.ERR));
            }
            out.write("  </testsuite>\n");
        }
        out.write("</testsuites>\n");
    }

    /** A script counts as one test. A class that did not pass gets one if none of its own tests shows that. */
    private static List<TestCase> casesOf(Row row, String suite, @Nullable OutputTails output) {
        Result result = row.result();
        if (row.kind() == Row.Kind.TEST && (!row.cases().isEmpty() || result.status() == Result.Status.PASSED)) {
            boolean failed = result.status() == Result.Status.FAILED || result.status() == Result.Status.TIMED_OUT;
            if (!failed || Counts.of(row.cases()).failed() > 0) {
                return row.cases();
            }
        }
        TestCase.Status status = switch (result.status()) {
            case PASSED -> TestCase.Status.PASSED;
            case FAILED ->
                row.kind() != Row.Kind.TEST && result.signal() == null ? TestCase.Status.FAILED : TestCase.Status.ERROR;
            case TIMED_OUT -> TestCase.Status.ERROR;
            case KILLED, SKIPPED -> TestCase.Status.SKIPPED;
        };
        String name = result.arguments().isEmpty() ? suite : suite + " " + String.join(" ", result.arguments());
        String details =
                status == TestCase.Status.FAILED || status == TestCase.Status.ERROR ? details(result, output) : null;
        List<TestCase> cases = new ArrayList<>(row.cases());
        cases.add(new TestCase(suite, name, status, result.duration(), null, result.toString(), details));
        return cases;
    }

    /** CI systems show a failure's text, and few show a suite's streams, so the end of the job's output goes there too. */
    private static String details(Result result, @Nullable OutputTails output) {
        String printed = output == null ? "" : output.text(Listener.Stream.ERR);
        if (output != null && printed.isBlank()) {
            printed = output.text(Listener.Stream.OUT);
        }
        int excess = printed.length() - MAX_DETAILS;
        return (result + "\n" + (excess > 0 ? "[...]" + printed.substring(excess) : printed)).strip();
    }

    private void totals(List<TestCase> cases, Duration time) throws IOException {
        attribute("time", seconds(time));
        attribute("tests", Integer.toString(cases.size()));
        attribute("errors", Integer.toString(Counts.count(cases, TestCase.Status.ERROR)));

        attribute("failures", Integer.toString(Counts.count(cases, TestCase.Status.FAILED)));
    }

    private void testCase(TestCase test) throws IOException {
        out.write("    <testcase");
        attribute("name", test.name());
        attribute("classname", test.className());
        attribute("time", seconds(test.duration()));
        boolean flaky = Counts.isFlaky(test);
        if (test.status() == TestCase.Status.PASSED && !flaky) {
            out.write("/>\n");
            return;
        }
        String element = flaky
                ? "flakyFailure"
                : test.status() == TestCase.Status.FAILED ? "failure" : Report.word(test.status());
        out.write(">\n      <" + element);
        attribute("message", test.message());
        if (test.status() != TestCase.Status.SKIPPED) {
            attribute("type", Objects.requireNonNullElse(test.thrown(), element));
        }
        out.write(flaky ? "><stackTrace>" : ">");
        escape(Objects.requireNonNullElse(test.trace(), ""), false);
        out.write((flaky ? "</stackTrace></" : "</") + element + ">\n    </testcase>\n");
    }

    private void stream(String element, String text) throws IOException {
        if (!text.isEmpty()) {
            out.write("    <" + element + ">");
            escape(text, false);
            out.write("</" + element + ">\n");
        }
    }

    private void attribute(String name, @Nullable String value) throws IOException {
        if (value != null) {
            out.write(" " + name + "=\"");
            escape(value, true);
            out.write('"');
        }
    }

    /** A character that XML 1.0 cannot hold in any form is written as a Java Unicode escape. */
    private void escape(String text, boolean inAttribute) throws IOException {
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            int width = Character.charCount(c);
            switch (c) {
                case '<' -> out.write("&lt;");
                case '>' -> out.write("&gt;");
                case '&' -> out.write("&amp;");
                case '"' -> out.write(inAttribute ? "&quot;" : "\"");
                case '\n', '\t', '\r' -> out.write(inAttribute || c == '\r' ? "&#" + c + ";" : Character.toString(c));
                default -> {
                    if (c < ' ' || c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE) {
                        out.write("\\u" + HexFormat.of().toHexDigits((char) c));
                    } else {
                        out.write(text, at, width);
                    }
                }
            }
            at += width;
        }
    }

    private static String seconds(Duration time) {
        return Report.seconds(time).setScale(3, RoundingMode.HALF_UP).toPlainString();
    }
}
