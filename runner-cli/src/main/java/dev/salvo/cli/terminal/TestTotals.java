package dev.salvo.cli.terminal;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.TestCase;
import dev.salvo.cli.records.Counts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last line of a run of tests. Unlike scripts, passing tests print nothing, so it is there even if all went well. */
public record TestTotals(Terminal terminal) implements Listener {
    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        show(results.stream().map(result -> Counts.of(TestCase.of(result))).toList());
    }

    /** Takes the counts of each class, and says nothing if there is none. */
    public void show(List<Counts> classes) {
        if (!classes.isEmpty()) {
            Counts sum = classes.stream().reduce(Counts.NONE, Counts::plus);
            terminal.say("tests: " + sum.passed() + " passed, " + sum.failed() + " failed, " + sum.skipped()
                    + " skipped, in " + classes.size() + (classes.size() == 1 ? " class" : " classes"));
        }
    }
}
