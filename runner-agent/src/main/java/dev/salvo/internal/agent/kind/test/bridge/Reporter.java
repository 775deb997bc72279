package dev.salvo.internal.agent.kind.test.bridge;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.protocol.request.TestEvent;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Sends the coordinator each test's start and outcome, named and counted as Surefire would. */
final class Reporter implements TestExecutionListener {

    /** JUnit prunes what lies below its launcher only from a test's own failure, and only since Platform 1.10. */
    private static final String AGENT_FRAME = "(?m)^\t+at dev\\.salvo\\.internal\\.agent\\..*\\R";

    private final String className;
    private final JobChannel job;
    private final Map<String, Begun> begun = new HashMap<>();
    private @Nullable TestPlan plan;
    private int failures;

    private record Begun(int number, long nanoTime) {}

    Reporter(String className, JobChannel job) {
        this.className = className;
        this.job = job;
    }

    synchronized int failures() {
        return failures;
    }

    synchronized void classFailed(Throwable thrown) {
        failures++;
        send(TestEvent.Type.ERROR, -1, className, TestEvent.WHOLE_CLASS, 0, thrown);
    }

    @Override
    public synchronized void testPlanExecutionStarted(TestPlan started) {
        plan = started;
    }

    @Override
    public synchronized void executionStarted(TestIdentifier test) {
        Begun start = new Begun(begun.size(), System.nanoTime());
        begun.put(test.getUniqueId(), start);
        if (test.isTest()) {
            send(TestEvent.Type.STARTED, start.number(), classOf(test), nameOf(test), 0, null);
            // Should the JVM die, this names the test that it died in.
            job.flush();
        }
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, @Nullable String reason) {
        Set<TestIdentifier> children = requireNonNull(plan).getChildren(test);
        if (children.isEmpty()) {
            job.send(new TestEvent(
                            TestEvent.Type.SKIPPED,
                            -1,
                            classOf(test),
                            nameOf(test),
                            0,
                            null,
                            TestEvent.shorten(reason),
                            null)
                    .encode());
        }
        for (TestIdentifier child : children) {
            if (!begun.containsKey(child.getUniqueId())) {
                executionSkipped(child, reason);
            }
        }
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Throwable thrown = result.getThrowable().orElse(null);
        TestEvent.Type type = switch (result.getStatus()) {
            case SUCCESSFUL -> TestEvent.Type.PASSED;
            case ABORTED -> TestEvent.Type.SKIPPED;
            case FAILED -> thrown instanceof AssertionError ? TestEvent.Type.FAILED : TestEvent.Type.ERROR;
        };
        boolean failed = result.getStatus() == TestExecutionResult.Status.FAILED;
        if (test.isTest() || failed) {
            failures += failed ? 1 : 0;
            Begun start = begun.getOrDefault(test.getUniqueId(), new Begun(-1, System.nanoTime()));
            send(type, start.number(), classOf(test), nameOf(test), System.nanoTime() - start.nanoTime(), thrown);
        } else if (type == TestEvent.Type.SKIPPED) {
            executionSkipped(test, thrown == null ? null : messageOf(thrown));
        }
    }

    private void send(
            TestEvent.Type type, int number, String owner, String name, long nanos, @Nullable Throwable thrown) {
        job.send(new TestEvent(
                        type,
                        number,
                        owner,
                        name,
                        nanos,
                        thrown == null ? null : thrown.getClass().getName(),
                        thrown == null ? null : TestEvent.shorten(messageOf(thrown)),
                        thrown == null || type == TestEvent.Type.SKIPPED ? null : TestEvent.shorten(traceOf(thrown)))
                .encode());
    }

    /** The innermost class that runs the test, which for an inherited method is not the one that declares it. */
    private String classOf(TestIdentifier test) {
        for (TestIdentifier at = test;
                at != null;
                at = requireNonNull(plan).getParent(at).orElse(null)) {
            if (at.isContainer() && at.getSource().orElse(null) instanceof ClassSource source) {
                return source.getClassName();
            }
        }
        return className;
    }

    private static String nameOf(TestIdentifier test) {
        TestSource source = test.getSource().orElse(null);
        if (test.getParentId().isEmpty() || (test.isContainer() && source instanceof ClassSource)) {
            return TestEvent.WHOLE_CLASS;
        }
        String name = test.getLegacyReportingName();
        return name.endsWith("()") ? name.substring(0, name.length() - 2) : name;
    }

    /** The launcher would only log what a listener throws, and the failure would be lost. */
    private static @Nullable String messageOf(Throwable thrown) {
        try {
            return thrown.getMessage();
        } catch (RuntimeException | StackOverflowError e) {
            return "its getMessage() threw " + e.getClass().getName();
        }
    }

    private static String traceOf(Throwable thrown) {
        StringWriter trace = new StringWriter();
        try {
            thrown.printStackTrace(new PrintWriter(trace));
        } catch (RuntimeException | StackOverflowError e) {
            trace.append(thrown.getClass().getName()).append(": ").append(messageOf(thrown));
        }
        return trace.toString().replaceAll(AGENT_FRAME, "");
    }
}
