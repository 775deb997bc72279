package dev.salvo.internal.kind.maven;

import dev.salvo.TestCase;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What goes into one of Surefire's reports: as a rule, the tests of one class. */
final class TestSet {
    final String name;
    final List<Attempt> attempts = new ArrayList<>();
    Map<String, String> properties = Map.of();
    long millis;

    /**
     * One run of one test.
     *
     * @param result the packet that told of its end
     */
    record Attempt(Packet result, long millis, String out, String err) {
        boolean failed() {
            return result.type() == Packet.Type.FAILED || result.type() == Packet.Type.ERROR;
        }

        boolean passed() {
            return result.type() == Packet.Type.PASSED;
        }

        /** The class of what was thrown, which a trace starts with. */
        @Nullable
        String thrown() {
            String trace = result.text(Field.TRACE).strip();
            return trace.isEmpty() ? null : trace.split("[:\\s]", 2)[0];
        }
    }

    /** A test with its reruns. It is flaky if it failed and yet counts as passed. */
    record Case(List<Attempt> attempts, boolean flaky) {
        /** The attempt that gives the test its status. */
        Attempt decisive() {
            return attempts.stream()
                    .filter(flaky ? Attempt::passed : Attempt::failed)
                    .findFirst()
                    .orElse(attempts.get(0));
        }

        TestCase.Status status() {
            return flaky
                    ? TestCase.Status.PASSED
                    : TestCase.Status.valueOf(decisive().result().type().name());
        }
    }

    TestSet(String name) {
        this.name = name;
    }

    /** With {@code rerunFailingTestsCount}, Surefire takes the attempts of one name for one test. */
    List<Case> cases(SurefireExecution execution) {
        boolean reruns = execution.number("rerunFailingTestsCount") > 0;
        Map<String, List<Attempt>> byName = new LinkedHashMap<>();
        for (Attempt attempt : attempts) {
            byName.computeIfAbsent(keyOf(attempt.result()), key -> new ArrayList<>())
                    .add(attempt);
        }
        List<Case> cases = new ArrayList<>();
        for (List<Attempt> same : byName.values()) {
            if (reruns && same.stream().anyMatch(Attempt::failed)) {
                cases.add(new Case(
                        same,
                        same.stream().anyMatch(Attempt::passed)
                                || recovered(same.get(0).result(), execution)));
            } else {
                same.forEach(attempt -> cases.add(new Case(List.of(attempt), false)));
            }
        }
        return cases;
    }

    /** From 3.5.5 on, a class that failed to set up is flaky if any of its tests has passed. */
    private boolean recovered(Packet failure, SurefireExecution execution) {
        boolean ofClass = execution.isAtLeast("3.6")
                ? failure.text(Field.NAME).equals("initializationError")
                : failure.get(Field.NAME) == null;
        return execution.isAtLeast("3.5.5")
                && ofClass
                && attempts.stream()
                        .anyMatch(other -> other.passed()
                                && other.result().text(Field.CLASS).equals(failure.text(Field.CLASS)));
    }

    static String keyOf(Packet test) {
        return test.text(Field.CLASS) + "#" + test.text(Field.NAME);
    }

    /** The {@code classname} that the execution's version of Surefire gives a test. */
    static String classOf(Packet test, SurefireExecution execution) {
        String text = test.get(Field.CLASS_TEXT);
        if (text != null && execution.isAtLeast("3.5.4") && !execution.isAtLeast("3.6")) {
            return text;
        }
        String suffix = execution.parameter("reportNameSuffix");
        return Objects.requireNonNullElse(test.get(Field.QUALIFIED_CLASS), test.text(Field.CLASS))
                + (suffix.isBlank() ? "" : "(" + suffix + ")");
    }
}
