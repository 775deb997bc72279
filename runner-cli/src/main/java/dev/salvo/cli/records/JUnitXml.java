package dev.salvo.cli.records;

import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.internal.junitxml.JUnitXmlWriter;
import dev.salvo.internal.junitxml.Printed;
import dev.salvo.internal.junitxml.XmlCase;
import dev.salvo.internal.junitxml.XmlSuite;
import dev.salvo.internal.testing.Repeats;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a report into JUnit XML, with a {@code testsuite} for each job. */
final class JUnitXml {
    private static final int MAX_DETAILS = 16 << 10;

    private JUnitXml() {}

    /** The output is keyed by the rows' indexes. */
    static void write(Report report, Map<Integer, Printed> output, Writer out) throws IOException {
        List<String> names = SuiteNames.of(report.rows());
        List<XmlSuite> suites = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Row row = report.rows().get(i);
            Printed printed = output.getOrDefault(row.index(), Printed.NOTHING);
            List<XmlCase> cases = casesOf(row, names.get(i), printed).stream()
                    .map(JUnitXml::toXml)
                    .toList();
            suites.add(new XmlSuite(
                    names.get(i), row.result().duration(), row.result().startedAt(), null, cases, printed));
        }
        JUnitXmlWriter.writeRun(suites, out);
    }

    /** A script counts as one test. A class that did not pass gets one if none of its own tests shows that. */
    private static List<TestCase> casesOf(Row row, String suite, Printed output) throws IOException {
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
    private static String details(Result result, Printed output) throws IOException {
        String printed = output.err().read();
        if (printed.isBlank()) {
            printed = output.out().read();
        }
        int excess = printed.length() - MAX_DETAILS;
        return (result + "\n" + (excess > 0 ? "[...]" + printed.substring(excess) : printed)).strip();
    }

    private static XmlCase toXml(TestCase test) {
        String trace = Objects.requireNonNullElse(test.trace(), "");
        XmlCase.Problem problem = switch (test.status()) {
            case PASSED -> Repeats.isFlaky(test) ? problem(XmlCase.Element.FLAKY_FAILURE, test, "flakyFailure") : null;
            case FAILED -> problem(XmlCase.Element.FAILURE, test, "failure");
            case ERROR -> problem(XmlCase.Element.ERROR, test, "error");
            case SKIPPED -> new XmlCase.Problem(XmlCase.Element.SKIPPED, test.message(), null, trace, Printed.NOTHING);
        };
        return new XmlCase(
                test.className(),
                test.name(),
                null,
                test.duration(),
                problem == null ? List.of() : List.of(problem),
                Printed.NOTHING);
    }

    /** The schema requires a type, so a test that threw nothing gets a word in its place. */
    private static XmlCase.Problem problem(XmlCase.Element element, TestCase test, String otherType) {
        return new XmlCase.Problem(
                element,
                test.message(),
                Objects.requireNonNullElse(test.thrown(), otherType),
                Objects.requireNonNullElse(test.trace(), ""),
                Printed.NOTHING);
    }
}
