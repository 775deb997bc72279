package dev.salvo.internal.kind.test;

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

/** Collects the test events of one attempt at a test class. */
public final class TestLog implements ResultParts<TestCase> {
    private final List<TestCase> ended = new ArrayList<>();
    private final Map<Integer, TestEvent> running = new LinkedHashMap<>();
    private boolean complete;

    private TestLog() {}

    /** The log of the job's current attempt. */
    public static TestLog of(RunningJob job) {
        TestLog log = job.value() instanceof TestLog begun ? begun : new TestLog();
        job.value(log);
        return log;
    }

    public synchronized void add(TestEvent event) {
        switch (event.type()) {
            case CLASS_STARTED, CLASS_ENDED -> complete = event.type() == TestEvent.Type.CLASS_ENDED;
            case STARTED -> running.put(event.test(), event);
            default -> {
                running.remove(event.test());
                ended.add(new TestCase(
                        event.className(),
                        event.name(),
                        TestCase.Status.valueOf(event.type().name()),
                        Duration.ofNanos(event.nanos()),
                        event.thrown(),
                        event.message(),
                        event.trace()));
            }
        }
    }

    /** If the class was cut short, the result's reason goes to the tests that were running, or else to the class. */
    @Override
    public synchronized List<TestCase> parts(Result result) {
        List<TestCase> cases = new ArrayList<>(ended);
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
