package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.cli.records.Entry;
import dev.salvo.internal.testing.Repeats;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Shows each failed or flaky test, with its message and the frames that matter, as soon as it is known.
 */
public final class TestFailures implements Listener {
    private final Terminal terminal;
    private final IntFunction<String> places;

    /** What has been shown of each job that has not ended. */
    private final Map<Integer, Set<String>> shown = new HashMap<>();

    /** The function gives what to say after a name, by the job's index, as {@link Entry#where} does. */
    public TestFailures(Terminal terminal, IntFunction<String> places) {
        this.terminal = terminal;
        this.places = places;
    }

    @Override
    public void noted(JobHandle job, Note note) {
        if (note.value() instanceof TestCase failure) {
            show(job.index(), List.of(failure));
        }
    }

    @Override
    public void finished(JobHandle job, Result result) {
        if (Summary.isFailure(result) || result.status() == Result.Status.PASSED) {
            show(result.index(), TestCase.of(result));
        }
        shown.remove(result.index());
    }

    public void show(int job, List<TestCase> cases) {
        for (TestCase test : cases) {
            boolean flaky = Repeats.isFlaky(test);
            if (flaky || test.status() == TestCase.Status.FAILED || test.status() == TestCase.Status.ERROR) {
                String detail = test.trace() != null
                        ? Traces.trim(test.trace())
                        : Objects.requireNonNullElse(test.message(), "");
                String text = (flaky ? "FLAKY " : "FAILED ") + test.className() + "." + test.name() + places.apply(job)
                        + "\n" + detail.indent(4);
                if (shown.computeIfAbsent(job, unused -> new HashSet<>()).add(text)) {
                    terminal.report(text);
                }
            }
        }
    }
}
