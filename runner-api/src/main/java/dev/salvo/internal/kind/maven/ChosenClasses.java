package dev.salvo.internal.kind.maven;

import dev.salvo.internal.kind.test.Candidates;
import dev.salvo.internal.kind.test.ClassFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies the user's patterns to the executions of one module. As with {@code -Dtest}, they replace the POM's own. */
final class ChosenClasses {
    private final ClassFilter filter;
    private final boolean includes;
    private final boolean any;
    private final Set<String> seen = new HashSet<>();

    /** An execution that has something to run. The pattern is for one that is handed over, and null if it keeps its own. */
    record Choice(SurefireExecution execution, @Nullable String pattern) {}

    ChosenClasses(List<String> patterns) {
        any = !patterns.isEmpty();
        includes = !ClassFilter.inclusions(patterns).isEmpty();
        filter = new ClassFilter(patterns);
    }

    /** A chosen class runs in each execution that has it. If none has, it runs in the first. */
    List<Choice> among(List<SurefireExecution> module) throws IOException {
        Set<String> owned = new HashSet<>();
        module.stream()
                .filter(execution -> !execution.isHandedOver())
                .forEach(execution -> owned.addAll(execution.fork().candidates()));
        List<Choice> choices = new ArrayList<>();
        for (SurefireExecution execution : module) {
            if (!any || (!includes && execution.isHandedOver())) {
                if (!execution.isEmpty()) {
                    choices.add(new Choice(execution, any ? exclusions(execution) : null));
                }
                continue;
            }
            Set<String> classes = new LinkedHashSet<>(
                    execution.isHandedOver() ? List.of() : execution.fork().candidates());
            if (includes && (execution.equals(module.get(0)) || (execution.isHandedOver() && !execution.isEmpty()))) {
                inFolder(execution).stream()
                        .filter(name -> !owned.contains(name))
                        .forEach(classes::add);
            }
            classes.removeIf(name -> includes ? !filter.accepts(name) : filter.excludes(name));
            seen.addAll(classes);
            if (classes.isEmpty()) {
                continue;
            }
            String pattern = filter.surefirePattern(classes);
            choices.add(
                    execution.isHandedOver()
                            ? new Choice(execution, pattern)
                            : new Choice(execution.narrowedTo(classes, filter.namesMethods() ? pattern : null), null));
        }
        return choices;
    }

    /** Whether a class is chosen that only a running Maven can run. */
    boolean needsSurefire(List<List<SurefireExecution>> modules) throws IOException {
        for (List<SurefireExecution> module : modules) {
            if (module.stream().anyMatch(SurefireExecution::isHandedOver)
                    && among(module).stream()
                            .anyMatch(choice -> choice.execution().isHandedOver())) {
                return true;
            }
        }
        return false;
    }

    /** All classes that patterns have chosen so far. */
    Set<String> seen() {
        return seen;
    }

    /** The extension adds these to the execution's own excludes. */
    private String exclusions(SurefireExecution execution) throws IOException {
        return inFolder(execution).stream()
                .filter(filter::excludes)
                .map(name -> "!" + name)
                .collect(Collectors.joining(","));
    }

    private static List<String> inFolder(SurefireExecution execution) throws IOException {
        return Candidates.classesIn(Path.of(execution.parameter("testClassesDirectory")));
    }
}
