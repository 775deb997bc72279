package dev.salvo.internal.testing.junit;

import dev.salvo.SalvoException;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.jvm.ClassPaths;
import dev.salvo.internal.kind.jbang.Builds;
import dev.salvo.internal.kind.jbang.BuiltScript;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestOrder;
import dev.salvo.internal.testing.TestSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the test classes on a class path or in a script, and makes a job of each. */
public final class JUnitTests {
    private final TestSearch search;
    private final Selection selection;
    private final Coordinator coordinator;

    public JUnitTests(TestSearch search, Coordinator coordinator) {
        this.search = search;
        this.selection = search.selection();
        this.coordinator = coordinator;
    }

    public List<JobSpec> onClassPath(String classPath) throws IOException {
        // To java a stray colon means the working directory, which is no place to search for tests.
        List<Path> entries = ClassPaths.entries(
                classPath.replaceAll("^:+|:+$|:(?=:)", ""),
                search.context().caller().folder());
        Suite suite = new Suite(
                new TestJvm(search.context().jdk().home(), List.of(), entries, ""),
                entries,
                new ClassFilter(selection.patterns()),
                selection.includedTags(),
                selection.excludedTags());
        List<JobSpec> jobs = jobsOf(suite, null);
        search.requireEachPatternMatched(jobs.stream().map(JobSpec::name).toList());
        return jobs;
    }

    /** Every class of a script counts, whatever its name. */
    public List<JobSpec> inScript(Path script) throws IOException {
        BuiltScript built;
        try {
            built = Builds.of(search.context()).build(script);
        } catch (SalvoException e) {
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            if (lines.size() > 1) {
                lines.forEach(search.progress());
            }
            throw new SalvoException("cannot build " + script + (lines.size() == 1 ? ": " + lines.get(0) : ""));
        }
        if (built.form() != BuiltScript.Form.CLASSES) {
            throw new SalvoException("found no tests in " + script + ", which is not plain Java");
        }
        List<String> patterns = new ArrayList<>(List.of("*"));
        patterns.addAll(selection.patterns());
        Suite suite = new Suite(
                new TestJvm(built.javaHome(), built.jvmOptions(), built.classPath(), ""),
                built.classPath().subList(0, 1),
                new ClassFilter(patterns, true),
                selection.includedTags(),
                selection.excludedTags());
        return jobsOf(suite, script);
    }

    private List<JobSpec> jobsOf(Suite suite, @Nullable Path script) throws IOException {

        TestClasses classes = TestClasses.of(suite, search.cache(), coordinator);
        String module = script == null
                ? ""
                : search.folder()
                        .relativize(search.context().caller().resolve(script).normalize())
                        .toString();
        List<JobSpec> jobs = new ArrayList<>();
        List<TestId> ids = classes.names().stream()
                .map(name -> new TestId(module, "", name))
                .toList();
        ToIntFunction<TestId> ranks = TestOrder.of(ids.size(), suite.roots(), search);
        for (TestId id : ids) {
            jobs.add(JobSpec.of(
                            new TestJob(classes.suite(), id, ranks.applyAsInt(id), search),
                            id.className(),
                            id.className())
                    .withExpected(search.history().durationOf(id)));
        }
        if (jobs.isEmpty()) {
            throw new SalvoException("found no tests" + (script == null ? "" : " in " + script)
                    + (classes.problem() != null ? ": " + classes.problem() : hint(suite, script == null)));
        }
        return jobs;
    }

    private String hint(Suite suite, boolean byName) {
        return (selection.hasTags() ? " with those tags" : "")
                + (byName ? " in classes named " + suite.filter() : "")
                + suite.roots().stream()
                        .filter(Files::notExists)
                        .findFirst()
                        .map(root -> "; " + root + " does not exist")
                        .orElse("");
    }
}
