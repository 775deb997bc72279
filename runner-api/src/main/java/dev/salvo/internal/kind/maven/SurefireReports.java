package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.TestCase;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.os.ErrorMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Writes the files that Surefire would, for one execution. It is thread-safe. */
final class SurefireReports {
    private final SurefireExecution execution;

    /** Sets that several jobs add to, such as TestNG's {@code TestSuite}: by report, and then by job. */
    private final Map<Report, Map<String, TestSet>> shared = new HashMap<>();

    private final Set<Report> unwritten = new HashSet<>();

    private record Report(Path folder, String name) {}

    SurefireReports(SurefireExecution execution) {
        this.execution = execution;
    }

    /** Writes the job's own sets. Shared ones wait for {@link #flush}, since they grow with every job. */
    synchronized void add(String job, Collection<TestSet> sets, int forkNumber) throws IOException {
        Path folder = execution.reports(forkNumber);
        for (TestSet set : sets) {
            String name = set.name.equals(job) ? Objects.requireNonNullElse(execution.commonReport(), job) : set.name;
            if (name.startsWith(job)) {
                write(folder, set);
            } else {
                Report report = new Report(folder, name);
                shared.computeIfAbsent(report, key -> new TreeMap<>()).put(job, set);
                unwritten.add(report);
            }
        }
    }

    synchronized void flush() throws IOException {
        for (Report report : List.copyOf(unwritten)) {
            unwritten.remove(report);
            TestSet whole = new TestSet(report.name);
            for (TestSet part : requireNonNull(shared.get(report)).values()) {
                whole.attempts.addAll(part.attempts);
                whole.millis += part.millis;
                whole.properties = part.properties;
            }
            write(report.folder, whole);
        }
    }

    private void write(Path folder, TestSet set) throws IOException {
        String suffix = execution.parameter("reportNameSuffix");
        String name = (set.name + (suffix.isBlank() ? "" : "-" + suffix)).replaceAll("[/\0]", "_");
        List<TestSet.Case> cases = set.cases(execution);
        if (!execution.is("disableXmlReport")) {
            save(folder, "TEST-" + name + ".xml", new ReportXml(execution).of(set, cases));
        }
        if (execution.is("useFile")) {
            save(folder, name + ".txt", summary(set, cases));
        }
        if (execution.is("redirectTestOutputToFile")) {
            StringBuilder output = new StringBuilder();
            set.attempts.forEach(attempt -> output.append(attempt.out()).append(attempt.err()));
            if (!output.isEmpty()) {
                save(folder, name + "-output.txt", output);
            }
        }
    }

    private static StringBuilder summary(TestSet set, List<TestSet.Case> cases) {
        String rule = "-".repeat(79) + "\n";
        StringBuilder text = new StringBuilder(rule + "Test set: " + set.name + "\n" + rule)
                .append("Tests run: " + cases.size())
                .append(", Failures: " + ReportXml.count(cases, TestCase.Status.FAILED))
                .append(", Errors: " + ReportXml.count(cases, TestCase.Status.ERROR))
                .append(", Skipped: " + ReportXml.count(cases, TestCase.Status.SKIPPED))
                .append(", Time elapsed: " + ReportXml.seconds(set.millis) + " s -- in " + set.name + "\n");
        for (TestSet.Attempt attempt : set.attempts) {
            if (attempt.failed()) {
                text.append(TestSet.keyOf(attempt.result()) + "\n"
                        + attempt.result().text(Field.TRACE) + "\n");
            }
        }
        return text;
    }

    private static void save(Path folder, String name, CharSequence text) throws IOException {
        try {
            Files.write(
                    Files.createDirectories(folder).resolve(name),
                    text.toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new IOException("cannot write a report: " + ErrorMessages.describe(e), e);
        }
    }
}
