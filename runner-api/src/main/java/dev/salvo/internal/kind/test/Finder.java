package dev.salvo.internal.kind.test;

import dev.salvo.SalvoException;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.job.CacheArea;
import dev.salvo.internal.job.ClassPaths;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.kind.jbang.Builds;
import dev.salvo.internal.kind.jbang.BuiltScript;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Turns a selection into suites, and those into one job for each test class. */
public final class Finder {
    private final Selection selection;
    private final Coordinator coordinator;
    private final PoolContext context;
    private final Consumer<String> progress;
    private final Path folder;
    private final CompileCache cache;

    public Finder(Selection selection, Coordinator coordinator, Consumer<String> progress) {
        this.selection = selection;
        this.coordinator = coordinator;
        this.context = coordinator.context();
        this.progress = progress;
        Settings settings = context.settings();
        folder = Objects.requireNonNullElse(settings.directory(), Path.of(""))
                .toAbsolutePath()
                .normalize();
        cache = new CompileCache(settings.cache() ? CacheArea.TESTS.in(settings.cacheDirectory()) : null);
    }

    public List<JobSpec> find() {
        try {
            List<JobSpec> jobs = new ArrayList<>();
            if (selection.scripts().isEmpty()
                    || !ClassFilter.inclusions(selection.patterns()).isEmpty()) {
                jobs.addAll(jobsOf(suites(), ""));
                requireEachPatternMatched(jobs);
            }
            for (Path script : new LinkedHashSet<>(selection.scripts())) {
                jobs.addAll(jobsOf(List.of(suiteOf(script)), " in " + script));
            }
            jobs.sort(Comparator.comparing(JobSpec::name));
            return jobs;
        } catch (IOException e) {
            throw new SalvoException("cannot look for tests: " + ErrorMessages.describe(e));
        }
    }

    private List<Suite> suites() throws IOException {
        Settings settings = context.settings();
        if (settings.classPath() != null) {
            // To java a stray colon means the working directory, which is no place to search for tests.
            List<Path> entries = ClassPaths.entries(settings.classPath().replaceAll("^:+|:+$|:(?=:)", ""), null);
            return List.of(new Suite(
                    Fork.plain(Platform.JAVA_HOME, List.of(), entries),
                    entries,
                    new ClassFilter(selection.patterns()),
                    selection.includedTags(),
                    selection.excludedTags()));
        }
        if (!Files.isRegularFile(folder.resolve("pom.xml"))) {
            throw new SalvoException("found no tests: " + folder + " has no pom.xml. Name them with --class-path.");
        }
        List<Suite> suites = new ArrayList<>();
        for (MavenModule module : new MavenProject(folder, cache, context, progress).modules()) {
            suites.add(module.suite(selection));
        }
        return suites;
    }

    /** Every class of a script counts, whatever its name. */
    private Suite suiteOf(Path script) throws IOException {
        BuiltScript built;
        try {
            built = Builds.of(context).build(script);
        } catch (SalvoException e) {
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            if (lines.size() > 1) {
                lines.forEach(progress);
            }
            throw new SalvoException("cannot build " + script + (lines.size() == 1 ? ": " + lines.get(0) : ""));
        }
        if (built.form() != BuiltScript.Form.CLASSES) {
            throw new SalvoException("found no tests in " + script + ", which is not plain Java");
        }
        List<String> patterns = new ArrayList<>(List.of("*"));
        patterns.addAll(selection.patterns());
        return new Suite(
                Fork.plain(built.javaHome(), built.jvmOptions(), built.classPath()),
                built.classPath().subList(0, 1),
                new ClassFilter(patterns, true),
                selection.includedTags(),
                selection.excludedTags());
    }

    private List<JobSpec> jobsOf(List<Suite> suites, String where) throws IOException {
        Durations durations = context.service(Durations.class, pool -> new Durations(folder, cache));
        List<JobSpec> jobs = new ArrayList<>();
        String problem = null;
        for (Suite suite : suites) {
            TestClasses classes = TestClasses.of(suite, cache, coordinator);
            for (String name : classes.names()) {
                jobs.add(JobSpec.of(new TestJob(classes.suite(), name, durations), name, name)
                        .withExpected(durations.of(name)));
            }
            problem = problem != null ? problem : classes.problem();
        }
        if (jobs.isEmpty()) {
            throw new SalvoException(
                    "found no tests" + where + (problem != null ? ": " + problem : hint(suites, where.isEmpty())));
        }
        return jobs;
    }

    private String hint(List<Suite> suites, boolean byName) {
        if (suites.isEmpty()) {
            return "";
        }
        Suite first = suites.get(0);
        boolean tagged =
                !first.includedTags().isEmpty() || !first.excludedTags().isEmpty();
        return (tagged ? " with those tags" : "")
                + (byName ? " in classes named " + first.filter() : "")
                + first.roots().stream()
                        .filter(Files::notExists)
                        .findFirst()
                        .map(root -> "; " + root + " does not exist")
                        .orElse("");
    }

    /** Refuses a pattern that matches nothing, so that a misspelt name does not look like a pass. */
    private void requireEachPatternMatched(List<JobSpec> jobs) {
        for (String pattern : ClassFilter.inclusions(selection.patterns())) {
            ClassFilter filter = new ClassFilter(List.of(pattern));
            if (!selection.hasTags() && jobs.stream().noneMatch(job -> filter.accepts(job.name()))) {
                throw new SalvoException("found no tests in classes named " + pattern);
            }
        }
    }
}
