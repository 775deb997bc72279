package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.protocol.request.TestEvent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what forks report during one job into test sets, and passes their output on. */
final class ForkLog {
    /** How much of each of a test's streams its report holds. */
    private static final int MAX_OUTPUT = 8 << 20;

    private final SurefireExecution execution;
    private final DrivenAttempt job;
    private final Map<String, TestSet> sets = new LinkedHashMap<>();
    private final Map<String, Long> openSets = new HashMap<>();
    private final Map<String, Running> running = new LinkedHashMap<>();
    private final List<TestSet.Attempt> unfiled = new ArrayList<>();
    private final StringBuilder out = new StringBuilder();
    private final StringBuilder err = new StringBuilder();
    private boolean anyFailed;

    private record Running(Packet test, long nanoTime) {}

    ForkLog(SurefireExecution execution, DrivenAttempt job) {
        this.execution = execution;
        this.job = job;
    }

    void add(Packet packet) {
        switch (packet.type()) {
            case OUT -> print(Listener.Stream.OUT, out, packet.text(Field.TEXT));
            case ERR -> print(Listener.Stream.ERR, err, packet.text(Field.TEXT));
            case SET_STARTED -> openSets.putIfAbsent(packet.text(Field.CLASS), System.nanoTime());
            case STARTED -> running.put(TestSet.keyOf(packet), new Running(packet, System.nanoTime()));
            case PASSED, FAILED, ERROR, SKIPPED -> ended(packet);
            case SET_ENDED -> setEnded(packet);
            default -> {}
        }
    }

    /** Adds a failure that belongs to no test. */
    void classFailed(String className, String trace) {
        ended(new Packet(Packet.Type.ERROR)
                .with(Field.CLASS, className)
                .with(Field.MESSAGE, trace.lines().findFirst().orElse(""))
                .with(Field.TRACE, trace));
    }

    /** Whether any attempt at a test has failed, even if a rerun has passed since. */
    boolean anyFailed() {
        return anyFailed;
    }

    private void print(Listener.Stream stream, StringBuilder kept, String text) {
        kept.append(text, 0, Math.min(text.length(), MAX_OUTPUT - kept.length()));
        job.output(stream, text.getBytes(UTF_8));
    }

    private void ended(Packet result) {
        Running begun = running.remove(TestSet.keyOf(result));
        TestSet.Attempt attempt = new TestSet.Attempt(
                result, millis(result, begun == null ? null : begun.nanoTime()), out.toString(), err.toString());
        unfiled.add(attempt);
        anyFailed |= attempt.failed();
        out.setLength(0);
        err.setLength(0);
    }

    /** A set takes the tests that have ended. From Surefire 3.5.3 on, it leaves those of another that is still open. */
    private void setEnded(Packet packet) {
        TestSet set = sets.computeIfAbsent(packet.text(Field.CLASS), TestSet::new);
        set.millis = millis(packet, openSets.remove(set.name));
        set.properties = packet.map(Field.PROPERTIES);
        boolean takesAll = !execution.isAtLeast("3.5.3");
        unfiled.removeIf(attempt ->
                (takesAll || !openSets.containsKey(attempt.result().text(Field.CLASS))) && set.attempts.add(attempt));
    }

    private static long millis(Packet end, @Nullable Long start) {
        String told = end.get(Field.MILLIS);
        return told != null ? Long.parseLong(told) : start == null ? 0 : (System.nanoTime() - start) / 1_000_000;
    }

    Collection<TestSet> sets() {
        unfiled.forEach(attempt -> sets.computeIfAbsent(attempt.result().text(Field.CLASS), TestSet::new)
                .attempts
                .add(attempt));
        unfiled.clear();
        return sets.values();
    }

    /** The outcome of each test, and then the start of each that has not ended. A flaky one passes with its first failure. */
    List<TestEvent> events() {
        List<TestEvent> events = new ArrayList<>();
        for (TestSet set : sets()) {
            for (TestSet.Case test : set.cases(execution)) {
                TestSet.Attempt told = test.attempts().stream()
                        .filter(TestSet.Attempt::failed)
                        .findFirst()
                        .orElse(test.decisive());
                events.add(new TestEvent(
                        TestEvent.Type.valueOf(test.status().name()),
                        -1,
                        TestSet.classOf(told.result(), execution),
                        nameOf(told.result()),
                        test.decisive().millis() * 1_000_000,
                        told.thrown(),
                        TestEvent.shorten(told.result().get(Field.MESSAGE)),
                        told.failed() ? TestEvent.shorten(told.result().get(Field.TRACE)) : null));
            }
        }
        for (Running begun : running.values()) {
            events.add(new TestEvent(
                    TestEvent.Type.STARTED,
                    events.size(),
                    TestSet.classOf(begun.test(), execution),
                    nameOf(begun.test()),
                    0,
                    null,
                    null,
                    null));
        }
        return events;
    }

    private static String nameOf(Packet test) {
        return test.text(Field.NAME).isEmpty() ? TestEvent.WHOLE_CLASS : test.text(Field.NAME);
    }
}
