package dev.salvo.internal.kind.maven;

import dev.salvo.TestCase;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Renders one {@code TEST-*.xml}, by Surefire's schema. */
final class ReportXml {
    private static final String SCHEMA =
            "https://maven.apache.org/surefire/maven-surefire-plugin/xsd/surefire-test-report.xsd";

    /** The schema fixes the order of a test's elements. */
    private static final List<String> ORDER =
            List.of("failure", "rerunFailure", "flakyFailure", "skipped", "error", "rerunError", "flakyError");

    private final SurefireExecution execution;
    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    ReportXml(SurefireExecution execution) {
        this.execution = execution;
    }

    CharSequence of(TestSet set, List<TestSet.Case> cases) {
        String suffix = execution.parameter("reportNameSuffix");
        xml.append("<testsuite");
        attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
        attribute("xsi:noNamespaceSchemaLocation", SCHEMA);
        attribute("version", "3.0.2");
        attribute("name", set.name + (suffix.isBlank() ? "" : "(" + suffix + ")"));
        attribute("time", seconds(set.millis));
        attribute("tests", cases.size());
        attribute("errors", count(cases, TestCase.Status.ERROR));
        attribute("skipped", count(cases, TestCase.Status.SKIPPED));
        attribute("failures", count(cases, TestCase.Status.FAILED));
        attribute(
                "flakes",
                execution.isAtLeast("3.5.5")
                        ? cases.stream().filter(TestSet.Case::flaky).count()
                        : null);
        xml.append(">\n");
        if (isOn("enablePropertiesElement") || !set.attempts.stream().allMatch(TestSet.Attempt::passed)) {
            xml.append("  <properties>\n");
            set.properties.forEach((name, value) -> {
                xml.append("    <property");
                attribute("name", name);
                attribute("value", value);
                xml.append("/>\n");
            });
            xml.append("  </properties>\n");
        }
        cases.forEach(this::testCase);
        return xml.append("</testsuite>\n");
    }

    private void testCase(TestSet.Case test) {
        TestSet.Attempt decisive = test.decisive();
        xml.append("  <testcase");
        attribute("name", decisive.result().text(Field.NAME));
        attribute("group", decisive.result().get(Field.GROUP));
        attribute("classname", TestSet.classOf(decisive.result(), execution));
        attribute("time", seconds(decisive.millis()));
        int empty = xml.append(">\n").length();
        for (String element : ORDER) {
            for (TestSet.Attempt attempt : test.attempts()) {
                if (element.equals(elementOf(attempt, test, attempt.equals(decisive)))) {
                    problem(element, attempt);
                }
            }
        }
        if (!test.flaky() && (!decisive.passed() || isOn("enableOutErrElements"))) {
            streams(decisive);
        }
        if (xml.length() == empty) {
            xml.insert(empty - 2, '/');
        } else {
            xml.append("  </testcase>\n");
        }
    }

    private static String elementOf(TestSet.Attempt attempt, TestSet.Case test, boolean decisive) {
        if (!attempt.failed()) {
            return decisive && !attempt.passed() ? "skipped" : "";
        }
        String kind = attempt.result().type() == Packet.Type.FAILED ? "Failure" : "Error";
        return test.flaky() ? "flaky" + kind : decisive ? kind.toLowerCase(Locale.ROOT) : "rerun" + kind;
    }

    private void problem(String element, TestSet.Attempt attempt) {
        xml.append("    <").append(element);
        attribute("message", attempt.result().get(Field.MESSAGE));
        attribute("type", attempt.failed() ? attempt.thrown() : null);
        boolean rerun = element.startsWith("rerun") || element.startsWith("flaky");
        xml.append(rerun ? "><stackTrace>" : ">");
        escape(attempt.result().text(Field.TRACE), false);
        if (rerun) {
            xml.append("</stackTrace>\n");
            streams(attempt);
        }
        xml.append("</").append(element).append(">\n");
    }

    private void streams(TestSet.Attempt attempt) {
        stream("system-out", attempt.out());
        stream("system-err", attempt.err());
    }

    private void stream(String element, String text) {
        if (!text.isEmpty()) {
            xml.append("    <").append(element).append('>');
            escape(text, false);
            xml.append("</").append(element).append(">\n");
        }
    }

    private void attribute(String name, @Nullable Object value) {
        if (value != null) {
            xml.append(' ').append(name).append("=\"");
            escape(value.toString(), true);
            xml.append('"');
        }
    }

    /** As in Surefire, a character that XML 1.0 cannot hold becomes the text of its reference. */
    private void escape(String text, boolean inAttribute) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int special = "<>&\"".indexOf(c);
            if (special >= 0) {
                xml.append(List.of("&lt;", "&gt;", "&amp;", "&quot;").get(special));
            } else if (c == '\r' || (inAttribute && (c == '\n' || c == '\t'))) {
                xml.append("&#").append((int) c).append(';');
            } else if ((c < ' ' && c != '\n' && c != '\t') || c >= 0xfffe) {
                xml.append("&amp;#").append((int) c).append(';');
            } else {
                xml.append(c);
            }
        }
    }

    /** Versions that lack the parameter behave as if it were true. */
    private boolean isOn(String parameter) {
        return !execution.parameter(parameter).equals("false");
    }

    static long count(List<TestSet.Case> cases, TestCase.Status status) {
        return cases.stream().filter(test -> test.status() == status).count();
    }

    static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
