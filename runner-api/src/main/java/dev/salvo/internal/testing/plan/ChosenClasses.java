package dev.salvo.internal.testing.plan;

import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.ClassNames;
import dev.salvo.internal.testing.junit.Candidates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Applies the user's patterns to the executions of one module. As with {@code -Dtest}, they replace the build's own. */
public final class ChosenClasses {
    private final ClassFilter filter;
    private final boolean any;
    private final boolean includes;

    public ChosenClasses(List<String> patterns) {
        any = !patterns.isEmpty();
        includes = !ClassFilter.inclusions(patterns).isEmpty();
        filter = new ClassFilter(patterns);
    }

    /** The executions that have something to run. A chosen class runs in each that has it. If none has, it runs in the first. */
    public List<ToolRequest.Share> among(List<TestExecution> module) throws IOException {
        Set<String> owned = new HashSet<>();
        module.forEach(execution -> owned.addAll(execution.candidates()));
        List<ToolRequest.Share> shares = new ArrayList<>();
        for (TestExecution execution : module) {
            if (!any || (!includes && execution.byTool().whyUnsplit() != null)) {
                if (!execution.isEmpty()) {
                    shares.add(new ToolRequest.Share(
                            execution, false, any ? inFolders(execution, filter::excludes) : Set.of()));
                }
                continue;
            }
            Set<String> classes = new LinkedHashSet<>(execution.candidates());
            if (includes
                    && execution.byTool().takesAnyClass()
                    && execution.id().equals(module.get(0).id())) {
                classes.addAll(inFolders(execution, name -> !owned.contains(name)));
            }
            classes.removeIf(name -> includes ? !filter.accepts(name) : filter.excludes(name));
            if (!classes.isEmpty()) {
                shares.add(narrowed(execution, classes));
            }
        }
        return shares;
    }

    private ToolRequest.Share narrowed(TestExecution execution, Set<String> classes) {
        Set<String> excluded = new TreeSet<>();
        execution.candidates().forEach(name -> excluded.add(ClassNames.topLevel(name)));
        classes.forEach(name -> excluded.remove(ClassNames.topLevel(name)));
        String methods = filter.namesMethods() ? filter.surefirePattern(classes) : null;
        return new ToolRequest.Share(execution.narrowedTo(classes, methods), includes, excluded);
    }

    private static Set<String> inFolders(TestExecution execution, Predicate<String> wanted) throws IOException {
        Set<String> classes = new LinkedHashSet<>();
        for (Path folder : execution.classFolders()) {
            Candidates.classesIn(folder).stream().filter(wanted).forEach(classes::add);
        }
        return classes;
    }
}
