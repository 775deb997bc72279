package dev.salvo.internal.testing.surefire;

import dev.salvo.internal.junitxml.Printed;
import dev.salvo.internal.junitxml.TextStore;
import dev.salvo.internal.maven.protocol.TestReport;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.request.TestEvent;
import dev.salvo.internal.testing.ClassNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers what forks report during one job into test sets. */
final class ForkLog {
    private final SurefireSettings settings;
    private final TextStore store;
    private final Map<String, TestSet> sets = new LinkedHashMap<>();
    private final Map<String, Long> openSets = new HashMap<>();
    private final Map<String, Running> running = new LinkedHashMap<>();
    private final List<TestRun> unfiled = new ArrayList<>();
    private final Consumer<TestEvent> onFailure;
    private TextStore.Text out;
    private TextStore.Text err;
    private @Nullable String firstFailedClass;
    private boolean pastFailedClass;

    private record Running(TestReport test, long nanoTime) {}

    /** The consumer hears of each failure at once, unless Surefire may still rerun the test. */
    ForkLog(SurefireSettings settings, TextStore store, Consumer<TestEvent> onFailure) {
        this.onFailure = onFailure;
        this.settings = settings;
        this.store = store;
        out = store.newText();
        err = store.newText();
    }

    void setStarted(TestReport set) {
        openSets.putIfAbsent(set.className, System.nanoTime());
    }

    void testStarted(TestReport test) {
        running.put(TestRun.keyOf(test), new Running(test, System.nanoTime()));
        pastFailedClass |= firstFailedClass != null && !firstFailedClass.equals(ClassNames.topLevel(test.className));
    }

    /** The text goes into the report of the next test that ends. */
    void printed(boolean toError, String text) {
        try {
            (toError ? err : out).append(text);
        } catch (IOException e) {
            throw cannotKeep(e);
        }
    }

    void testEnded(TestReport.Status status, TestReport test) {
        Running begun = running.remove(TestRun.keyOf(test));
        try {
            TestRun run = new TestRun(
                    status,
                    test,
                    timeOf(test, begun == null ? null : begun.nanoTime()),
                    new Printed(out.flush(), err.flush()));
            unfiled.add(run);
            if (run.failed() && firstFailedClass == null) {
                firstFailedClass = ClassNames.topLevel(test.className);
            }
            if (run.failed() && settings.number("rerunFailingTestsCount") == 0) {
                onFailure.accept(eventOf(TestEvent.Type.FAILING, run, run.time()));
            }
        } catch (IOException e) {
            throw cannotKeep(e);
        }
        out = store.newText();
        err = store.newText();
    }

    private static UncheckedIOException cannotKeep(IOException e) {
        return new UncheckedIOException(
                new IOException("cannot keep the tests' output: " + ErrorMessages.describe(e), e));
    }

    /** A set takes the tests that have ended. From Surefire 3.5.3 on, it leaves those of another that is still open. */
    void setEnded(TestReport report, Map<String, String> properties) {
        TestSet set = sets.computeIfAbsent(report.className, TestSet::new);
        set.time = timeOf(report, openSets.remove(set.name));
        set.properties = properties;
        boolean takesAll = !settings.isAtLeast("3.5.3");
        unfiled.removeIf(run -> (takesAll || !openSets.containsKey(run.report().className)) && set.runs.add(run));
    }

    /** Adds a failure that belongs to no test. */
    void classFailed(String className, String trace) {
        TestReport failure = new TestReport(className, null);
        failure.message = trace.lines().findFirst().orElse("");
        failure.trace = trace;
        testEnded(TestReport.Status.ERROR, failure);
    }

    /** Whether any run of a test has failed, even if a rerun has passed since. */
    boolean anyFailed() {
        return firstFailedClass != null;
    }

    /** Whether a test has failed, and one of another class has started since. */
    boolean isPastFailedClass() {
        return pastFailedClass;
    }

    /** Makes the tests that have not ended count as not started. */
    void dropRunning() {
        running.clear();
    }

    private static Duration timeOf(TestReport end, @Nullable Long start) {
        return Duration.ofMillis(
                end.millis >= 0 ? end.millis : start == null ? 0 : (System.nanoTime() - start) / 1_000_000);
    }

    Collection<TestSet> sets() {
        unfiled.forEach(run ->
                sets.computeIfAbsent(run.report().className, TestSet::new).runs.add(run));
        unfiled.clear();
        return sets.values();
    }

    /** The outcome of each test, and then the start of each that has not ended. A flaky one passes with its first failure. */
    List<TestEvent> events() {
        List<TestEvent> events = new ArrayList<>();
        for (TestSet set : sets()) {
            for (TestSet.Case test : set.cases(settings)) {
                TestRun told =
                        test.runs().stream().filter(TestRun::failed).findFirst().orElse(test.decisive());
                events.add(eventOf(
                        TestEvent.Type.valueOf(test.status().name()),
                        told,
                        test.decisive().time()));
            }
        }
        for (Running begun : running.values()) {
            events.add(new TestEvent(
                    TestEvent.Type.STARTED,
                    events.size(),
                    TestRun.classOf(begun.test(), settings),
                    nameOf(begun.test()),
                    0,
                    null,
                    null,
                    null));
        }
        return events;
    }

    private TestEvent eventOf(TestEvent.Type type, TestRun run, Duration time) {
        return new TestEvent(
                type,
                -1,
                TestRun.classOf(run.report(), settings),
                nameOf(run.report()),
                time.toNanos(),
                run.thrown(),
                TestEvent.shorten(run.report().message),
                run.failed() ? TestEvent.shorten(run.report().trace) : null);
    }

    private static String nameOf(TestReport test) {
        return test.name == null || test.name.isEmpty() ? TestEvent.WHOLE_CLASS : test.name;
    }
}
