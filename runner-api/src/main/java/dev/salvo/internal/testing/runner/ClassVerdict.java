package dev.salvo.internal.testing.runner;

import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.protocol.request.TestEvent;
import dev.salvo.internal.testing.ClassNames;
import dev.salvo.internal.testing.Repeats;
import dev.salvo.internal.testing.SuiteReport;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestResults;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.ToolVerdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one job went in a call of the build tool, which ran other jobs too. */
final class ClassVerdict {
    private final List<TestEvent> tests = new ArrayList<>();
    private final StringBuilder output = new StringBuilder();
    private Duration longestReport = Duration.ZERO;
    private boolean reported;
    private boolean inDoubt;
    private int failures;
    private @Nullable String fault;
    private @Nullable String whySkipped;

    /** Shares out a call's reports among the jobs that it was for. The log is the end of what the tool printed. */
    static Map<TestId, ClassVerdict> of(ToolClasses classes, Set<TestId> wanted, ToolVerdict verdict, String log) {
        Map<TestId, ClassVerdict> jobs = new LinkedHashMap<>();
        classes.jobs().stream().filter(wanted::contains).forEach(job -> jobs.put(job, new ClassVerdict()));
        verdict.executions().forEach((execution, ran) -> {
            List<TestEvent> strays = new ArrayList<>();
            ran.reports().forEach(report -> strays.addAll(file(report, execution, ran.ignoresFailures(), jobs)));
            List<ClassVerdict> runners = possibleRunners(execution, jobs);
            for (TestEvent test : strays) {
                boolean ofOwner = wanted.contains(classes.owner()) && classes.isUnlisted(execution, test.className());
                fileStray(test, ran.ignoresFailures(), ofOwner ? List.of(jobs.get(classes.owner())) : runners);
            }
        });
        for (ToolClasses.Part part : classes.parts()) {
            ToolVerdict.Execution ran =
                    verdict.executions().get(part.execution().id());
            part.jobs().stream()
                    .map(jobs::get)
                    .filter(Objects::nonNull)
                    .forEach(job -> job.judge(part.execution().byTool(), ran, verdict.passed()));
        }
        // A fault of one execution belongs to a class of that execution, so that a rerun of the class meets it again.
        verdict.executions().forEach((execution, ran) -> {
            List<ClassVerdict> own = jobsOf(execution, jobs);
            if (ran.fault() != null) {
                blame(own.isEmpty() ? List.copyOf(jobs.values()) : own, ran.fault());
            }
        });
        boolean explained = verdict.failure() == null && jobs.values().stream().anyMatch(ClassVerdict::hasFailed);
        if (!verdict.passed() && !explained) {
            blame(List.copyOf(jobs.values()), Objects.requireNonNullElse(verdict.failure(), "it gave no reason"));
        }
        jobs.values().stream().filter(job -> job.fault != null).findFirst().ifPresent(job -> job.output.append(log));
        return jobs;
    }

    private static List<ClassVerdict> jobsOf(TestId execution, Map<TestId, ClassVerdict> jobs) {
        return jobs.keySet().stream()
                .filter(job -> job.withClass("").equals(execution))
                .map(jobs::get)
                .toList();
    }

    /**
     * A report belongs to the class that it is named after. Failing that, each test belongs to its own class. Returns the
     * tests that name no job.
     */
    private static List<TestEvent> file(
            SuiteReport report, TestId execution, boolean ignored, Map<TestId, ClassVerdict> jobs) {
        Function<String, @Nullable ClassVerdict> byName =
                name -> jobs.get(execution.withClass(ClassNames.topLevel(name)));
        ClassVerdict named = report.names().stream()
                .map(byName)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(jobs.get(execution));
        Set<ClassVerdict> takers = new LinkedHashSet<>();
        if (named != null) {
            named.longestReport = Collections.max(List.of(named.longestReport, report.time()));
            takers.add(named);
        }
        List<TestEvent> strays = new ArrayList<>();
        for (TestEvent test : report.tests()) {
            ClassVerdict own = named != null ? named : byName.apply(test.className());
            if (own == null) {
                strays.add(test);
            } else {
                own.add(test, ignored);
                takers.add(own);
            }
        }
        for (ClassVerdict job : takers) {
            job.reported = true;
            job.inDoubt |= !report.whole();
            job.output.append(report.output());
        }
        return strays;
    }

    /** A suite or a Cucumber runner reports its tests under other names, and so has no report of its own. */
    private static List<ClassVerdict> possibleRunners(TestId execution, Map<TestId, ClassVerdict> jobs) {
        List<ClassVerdict> own = jobsOf(execution, jobs);
        List<ClassVerdict> unreported =
                own.stream().filter(job -> !job.reported).toList();
        if (!unreported.isEmpty()) {
            return unreported;
        }
        return own.isEmpty() ? List.of(jobs.values().iterator().next()) : own;
    }

    /** The first job gets the test. A failure fails the others too, or a retry could pass without running it again. */
    private static void fileStray(TestEvent test, boolean ignored, List<ClassVerdict> runners) {
        runners.get(0).add(test, ignored);
        if (TestResults.isFailure(test) && !ignored) {
            for (ClassVerdict job : runners.subList(1, runners.size())) {
                job.fault = "a test of " + test.className() + " failed, and this class may have run it";
            }
        }
    }

    private void add(TestEvent test, boolean ignored) {
        tests.add(test);
        failures += TestResults.isFailure(test) && !ignored ? 1 : 0;
    }

    /** A class with no report has no tests only if its execution ran to the end. */
    private void judge(TestExecution.ByTool tool, ToolVerdict.@Nullable Execution ran, boolean buildPassed) {
        if (ran == null && buildPassed) {
            fault = "the build passed without running it";
        } else if (ran == null) {
            whySkipped = "the build failed before it reached these tests";
        } else if (ran.fault() != null && (!reported || inDoubt)) {
            fault = tool.runner() + " did not finish it: " + firstLine(ran.fault());
        } else if (!reported && tool.stopsEarly() && !buildPassed) {
            whySkipped = tool.runner() + " gave up after an earlier failure";
        }
    }

    /** A failure that is no job's own must still fail one: the first that did not run, or else the last. */
    private static void blame(List<ClassVerdict> jobs, String fault) {
        if (jobs.stream().allMatch(job -> job.fault == null)) {
            ClassVerdict blamed =
                    jobs.stream().filter(ClassVerdict::isSkipped).findFirst().orElse(jobs.get(jobs.size() - 1));
            blamed.whySkipped = null;
            blamed.fault = "the build failed: " + firstLine(fault);
        }
    }

    /** Keeps the failures of the call before, unless this one has run the tests again. */
    void follow(ClassVerdict earlier) {
        if (Repeats.provesNothing(earlier.failures > 0, tests) && !hasFailed() && !isSkipped()) {
            tests.addAll(earlier.tests);
            failures = earlier.failures;
            fault = Repeats.NOTHING_RAN;
        }
    }

    static String firstLine(String text) {
        return text.strip().lines().findFirst().orElse("");
    }

    boolean hasFailed() {
        return fault != null || failures > 0;
    }

    boolean isSkipped() {
        return whySkipped != null && !hasFailed();
    }

    boolean hasTests() {
        return !tests.isEmpty();
    }

    List<TestEvent> tests() {
        return tests;
    }

    /** What it printed, and the tool's log if that explains its failure. */
    String output() {
        return output.toString();
    }

    /** A class's report includes its set-up, and may or may not include its nested classes. */
    Outcome outcome() {
        if (whySkipped != null && !hasFailed()) {
            return Outcome.skipped(whySkipped);
        }
        Duration ofTests =
                Duration.ofNanos(tests.stream().mapToLong(TestEvent::nanos).sum());
        return (fault != null ? Outcome.failed(fault) : TestResults.ofFailures(failures))
                .taking(Collections.max(List.of(ofTests, longestReport)));
    }
}
