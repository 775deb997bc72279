package dev.salvo.internal.testing.runner;

import dev.salvo.SalvoException;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.testing.BuildOptions;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.TestJobKind;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.gradle.GradleBuild;
import dev.salvo.internal.testing.junit.JUnitTests;
import dev.salvo.internal.testing.maven.MavenBuild;
import dev.salvo.internal.testing.plan.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the tests that a selection names, and returns their jobs. This is the one place that knows every build tool. */
public final class TestFinder {
    private TestFinder() {}

    /** The project's build tool is asked unless the pool has a class path, or only scripts are named. */
    public static List<JobSpec> find(Selection given, Coordinator coordinator, Consumer<String> progress) {
        try {
            TestSearch search = TestSearch.of(given, coordinator.context(), progress);
            if (!given.scripts().isEmpty() && isProject(search)) {
                search = TestSearch.of(
                        SourceOperands.asPatterns(given, coordinator.context().caller()),
                        coordinator.context(),
                        progress);
            }
            Selection selection = search.selection();
            JUnitTests junit = new JUnitTests(search, coordinator);
            Coverage joined = selection.build().joined();
            if (joined != null) {
                return CoverageGoals.find(search, buildOf(search), joined);
            }
            if (selection.onlyFailed() && search.history().isEmpty()) {
                throw new SalvoException("Salvo has no record of an earlier run of tests in " + search.folder()
                        + ", so it cannot tell what failed");
            }
            List<JobSpec> jobs = new ArrayList<>();
            if (selection.scripts().isEmpty()
                    || !ClassFilter.inclusions(selection.patterns()).isEmpty()) {
                String classPath = search.context().settings().classPath();
                jobs.addAll(
                        classPath != null
                                ? junit.onClassPath(classPath)
                                : new PlanJobs(search, buildOf(search)).find());
            }
            for (Path script : new LinkedHashSet<>(selection.scripts())) {
                jobs.addAll(junit.inScript(script));
            }
            jobs.sort(Comparator.comparing(JobSpec::name));
            return selection.onlyFailed() ? failedAmong(jobs, search) : jobs;
        } catch (IOException e) {
            throw new SalvoException("cannot look for tests: " + ErrorMessages.describe(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SalvoException("interrupted while waiting for the build");
        }
    }

    private static boolean isProject(TestSearch search) {
        return search.context().settings().classPath() == null
                && (MavenBuild.isIn(search.folder(), search.selection().build().mavenArguments())
                        || GradleBuild.isIn(search.folder()));
    }

    private static List<JobSpec> failedAmong(List<JobSpec> jobs, TestSearch search) {
        List<JobSpec> failed = jobs.stream()
                .filter(job -> search.history().failuresOf(((TestJobKind) job.kind()).id()) != null)
                .toList();
        return failed.isEmpty()
                ? List.of(SkippedTests.job("none of these tests failed when it last ran", search))
                : failed;
    }

    /** The files that the pool's latest build was seen to read, and that a person may edit. */
    public static FileSnapshot inputsOfBuild(PoolContext context) {
        return Project.ofLatestBuild(context, Build::inputs);
    }

    /** As {@link Build#outputs}, for the pool's latest build. */
    public static FileSnapshot outputsOfBuild(PoolContext context) {
        return Project.ofLatestBuild(context, Build::outputs);
    }

    /** A project that has both builds uses Maven, unless it is given an argument for Gradle. */
    private static Build buildOf(TestSearch search) throws IOException {
        BuildOptions options = search.selection().build();
        boolean gradle = options.joined() != null
                ? options.joined().tool().equals(GradleBuild.TOOL)
                : !options.gradleArguments().isEmpty() || !MavenBuild.isIn(search.folder(), options.mavenArguments());
        if (gradle && !GradleBuild.isIn(search.folder())) {
            throw new SalvoException("found no tests: " + search.folder()
                    + " has no pom.xml and no Gradle build. Name them with --class-path.");
        }
        return gradle ? new GradleBuild(search) : new MavenBuild(search);
    }

    /** Whether the folder holds the project whose coverage this is, as far as that shows without a build. */
    public static boolean isCheckout(Path folder, Selection selection, Coverage coverage) {
        return (coverage.tool().equals(GradleBuild.TOOL)
                        ? GradleBuild.isIn(folder)
                        : MavenBuild.isIn(folder, selection.build().mavenArguments()))
                && coverage.data().stream().allMatch(data -> Files.isDirectory(folder.resolve(data.module())));
    }

    /** The coverage that the build behind this job has gathered so far, or null if it has none. */
    public static @Nullable Coverage coverageOf(JobSpec job) throws IOException {
        return job.kind() instanceof BuildJob ofBuild ? ofBuild.project().coverage() : null;
    }
}
