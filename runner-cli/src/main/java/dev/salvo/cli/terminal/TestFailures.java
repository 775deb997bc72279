package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.TestCase;
import java.util.List;
import java.util.Objects;

/** Shows each failed test, with its message and the frames that matter, as soon as its class has ended. */
public record TestFailures(Terminal terminal) implements Listener {
    @Override
    public void finished(JobHandle job, Result result) {
        if (Summary.isFailure(result)) {
            show(TestCase.of(result));
        }
    }

    public void show(List<TestCase> cases) {
        for (TestCase test : cases) {
            if (test.status() == TestCase.Status.FAILED || test.status() == TestCase.Status.ERROR) {
                String detail = test.trace() != null
                        ? Traces.trim(test.trace())
                        : Objects.requireNonNullElse(test.message(), "");
                terminal.report("FAILED " + test.className() + "." + test.name() + "\n" + detail.indent(4));
            }
        }
    }
}
