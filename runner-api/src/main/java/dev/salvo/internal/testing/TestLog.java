package dev.salvo.internal.testing;

import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.internal.job.ResultParts;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.protocol.request.TestEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Collects the test events of one attempt at a test class. */
public final class TestLog implements ResultParts<TestCase> {
    private final List<TestCase> ended = new ArrayList<>();
    private final Map<Integer, TestEvent> running = new LinkedHashMap<>();
    private boolean complete;

    /** The first failure of each test in the job's earlier attempts, by class and name. */
    private final Map<List<String>, TestCase> firstFailures = new LinkedHashMap<>();

    /** If this attempt runs only the methods that failed, the outcomes of the class's other tests. */
    private final List<TestCase> notRepeated = new ArrayList<>();

    /** The methods that have to show an outcome, because the attempt runs nothing else. */
    private final Set<String> awaited = new TreeSet<>();

    private final List<TestCase> earlier;

    private TestLog(@Nullable Result previous) {
        if (previous != null && previous.value() instanceof TestLog log) {
            earlier = log.ownCases(previous);
            firstFailures.putAll(log.firstFailures);
        } else {
            earlier = List.of();
        }
        for (TestCase test : earlier) {
            if (isFailure(test) || Repeats.isFlaky(test)) {
                firstFailures.putIfAbsent(List.of(test.className(), test.name()), test);
            }
        }
    }

    /** The log of the job's current attempt. */
    static TestLog of(RunningJob job) {
        TestLog log = job.value() instanceof TestLog begun ? begun : new TestLog(job.previousAttempt());
        job.value(log);
        return log;
    }

    static boolean isFailure(TestCase test) {
        return test.status() == TestCase.Status.FAILED || test.status() == TestCase.Status.ERROR;
    }

    /** Returns the test if the event tells of its failure, and otherwise null. */
    synchronized @Nullable TestCase add(TestEvent event) {
        switch (event.type()) {
            case CLASS_STARTED, CLASS_ENDED -> complete = event.type() == TestEvent.Type.CLASS_ENDED;
            case ONLY_METHODS -> {
                Set<String> methods = Set.of(event.name().split("\\|", -1));
                awaited.addAll(methods);
                earlier.stream()
                        .filter(test -> !methods.contains(FailedMethods.methodOf(test)))
                        .forEach(notRepeated::add);
            }
            case STARTED -> running.put(event.test(), event);
            case FAILING -> {
                return caseOf(event, TestCase.Status.FAILED);
            }
            default -> {
                TestCase test =
                        caseOf(event, TestCase.Status.valueOf(event.type().name()));
                running.remove(event.test());
                awaited.remove(FailedMethods.methodOf(test));
                ended.add(test);
                return isFailure(test) ? test : null;
            }
        }
        return null;
    }

    private static TestCase caseOf(TestEvent event, TestCase.Status status) {
        return new TestCase(
                event.className(),
                event.name(),
                status,
                Duration.ofNanos(event.nanos()),
                event.thrown(),
                event.message(),
                event.trace());
    }

    /** Whether the class ran to its end. */
    synchronized boolean isComplete() {
        return complete;
    }

    /** Why the job must fail although this attempt has passed, or null. */
    synchronized @Nullable String faultOfPass(Result result, boolean failOnFlaky) {
        if (!awaited.isEmpty()) {
            return awaited.iterator().next() + " had failed, and did not run again";
        }
        return failOnFlaky && (result.attempts() > 1 || parts(result).stream().anyMatch(Repeats::isFlaky))
                ? "it passed only on a retry"
                : null;
    }

    /** A test that passes after it has failed keeps its first failure. So does a class that once failed as a whole. */
    @Override
    public synchronized List<TestCase> parts(Result result) {
        if (firstFailures.isEmpty()) {
            return ownCases(result);
        }
        Map<List<String>, TestCase> unmatched = new LinkedHashMap<>(firstFailures);
        List<TestCase> cases = new ArrayList<>();
        for (TestCase test : ownCases(result)) {
            TestCase failure = unmatched.remove(List.of(test.className(), test.name()));
            cases.add(
                    failure != null && test.status() == TestCase.Status.PASSED
                            ? flaky(failure, test.duration())
                            : test);
        }
        if (complete && cases.stream().noneMatch(TestLog::isFailure)) {
            unmatched
                    .values()
                    .forEach(failure -> cases.add(
                            awaited.contains(FailedMethods.methodOf(failure))
                                    ? failure
                                    : flaky(failure, Duration.ZERO)));
        }
        return List.copyOf(cases);
    }

    /** A passed test is known to be flaky by its trace. A crash or a time-out has only a message to put there. */
    private static TestCase flaky(TestCase failure, Duration time) {
        return new TestCase(
                failure.className(),
                failure.name(),
                TestCase.Status.PASSED,
                time,
                failure.thrown(),
                failure.message(),
                failure.trace() != null ? failure.trace() : String.valueOf(failure.message()));
    }

    /** If the class was cut short, the result's reason goes to the tests that were running, or else to the class. */
    private synchronized List<TestCase> ownCases(Result result) {
        List<TestCase> cases = new ArrayList<>(notRepeated);
        cases.addAll(ended);
        if (!complete) {
            TestCase.Status status =
                    result.status() == Result.Status.KILLED ? TestCase.Status.SKIPPED : TestCase.Status.ERROR;
            String why = Objects.requireNonNullElse(result.reason(), result.toString());
            for (TestEvent test : running.values()) {
                cases.add(new TestCase(test.className(), test.name(), status, Duration.ZERO, null, why, null));
            }
            if (running.isEmpty()) {
                cases.add(new TestCase(result.name(), TestEvent.WHOLE_CLASS, status, Duration.ZERO, null, why, null));
            }
        }
        return List.copyOf(cases);
    }
}
