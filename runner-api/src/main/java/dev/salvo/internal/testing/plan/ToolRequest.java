package dev.salvo.internal.testing.plan;

import dev.salvo.internal.testing.ClassNames;
import java.util.List;
import java.util.Set;

/**
 * The classes that a build tool is to run in one call.
 *
 * @param shares the executions of the plan that run. Its others are skipped
 * @param runsOthers whether to run executions that had no classes when the plan was made, or are not in it
 * @param repeats whether the tool has run some of these tests before, in the same run
 */
public record ToolRequest(List<Share> shares, boolean runsOthers, boolean repeats) {
    /**
     * A part of one execution. It is given by exclusion, so that a class which Salvo does not know still runs.
     *
     * @param named whether the user's patterns have replaced the execution's own
     * @param excluded top-level classes, each of which stands for its nested classes too
     */
    public record Share(TestExecution execution, boolean named, Set<String> excluded) {
        /** The known classes that are left. */
        public List<String> classes() {
            return execution.candidates().stream()
                    .filter(name -> !excluded.contains(ClassNames.topLevel(name)))
                    .toList();
        }
    }
}
