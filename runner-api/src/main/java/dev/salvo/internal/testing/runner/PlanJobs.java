package dev.salvo.internal.testing.runner;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobGroup;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.schedule.policy.GroupLimits;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.ClassNames;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestOrder;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.plan.Build;
import dev.salvo.internal.testing.plan.BuildStep;
import dev.salvo.internal.testing.plan.ChosenClasses;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.TestPlan;
import dev.salvo.internal.testing.plan.ToolRequest;
import dev.salvo.internal.testing.surefire.ClassListing;
import dev.salvo.internal.testing.surefire.ExecutionForks;
import dev.salvo.internal.testing.surefire.SurefireExecution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a build's plan into jobs: one for each class, and one for each part that cannot be split. */
final class PlanJobs {
    private final TestSearch search;
    private final Selection selection;
    private final PoolContext context;
    private final Build build;
    private final Project project;
    private final ChosenClasses chosen;
    private final Semaphore listers;
    private final List<Pending> pending = new ArrayList<>();

    /** The classes that jobs are known to run. */
    private final Set<String> classNames = new HashSet<>();

    /** The listing is null if the build tool runs the execution. */
    private record Pending(
            ToolRequest.Share share, @Nullable Listing listing) {}

    private record Listing(ExecutionForks forks, CompletableFuture<ClassListing> classes) {}

    PlanJobs(TestSearch search, Build build) {
        this.search = search;
        this.selection = search.selection();
        this.context = search.context();
        this.build = build;
        this.project = new Project(build, search);
        chosen = new ChosenClasses(selection.patterns());
        listers = new Semaphore(
                Math.min(context.settings().concurrency(), Runtime.getRuntime().availableProcessors()));
    }

    List<JobSpec> find() throws IOException, InterruptedException {
        project.replaceLast();
        boolean found = false;
        try {
            List<JobSpec> jobs = jobsOf(build.describe(this::listClasses));
            found = true;
            return jobs;
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } finally {
            if (!found) {
                discard(any -> true);
                project.endIfUnused();
            }
        }
    }

    /** Starts forks for a module's executions, while the tool may still be building others. */
    private void listClasses(List<TestExecution> module) {
        try {
            // The tool describes a module again if it has to start over.
            discard(earlier -> module.stream().anyMatch(again -> again.id().equals(earlier.id())));
            for (ToolRequest.Share share : chosen.among(module)) {
                SurefireExecution inForks = share.execution().inForks();
                pending.add(new Pending(share, inForks == null ? null : startListing(inForks)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Listing startListing(SurefireExecution execution) {
        ExecutionForks forks = project.forksOf(execution);
        // Those that repeat some failed methods are forks of another kind.
        boolean first = pending.isEmpty() && !selection.onlyFailed();
        CompletableFuture<ClassListing> classes = new CompletableFuture<>();
        context.threads().execute(() -> {
            listers.acquireUninterruptibly();
            try {
                classes.complete(ClassListing.of(forks, search.cache(), first ? usualForks() : 0));
            } catch (IOException | InterruptedException | RuntimeException | Error e) {
                classes.completeExceptionally(e);
            } finally {
                listers.release();
            }
        });
        return new Listing(forks, classes);
    }

    private int usualForks() {
        return GroupLimits.usualLimit(
                context.settings().concurrency(), Runtime.getRuntime().availableProcessors());
    }

    /** Forgets these executions. It waits for their forks that are still listing, so that none of them joins the pool afterwards. */
    private void discard(Predicate<TestExecution> unwanted) {
        for (Pending each : List.copyOf(pending)) {
            if (unwanted.test(each.share().execution())) {
                pending.removeIf(other -> other.share()
                        .execution()
                        .id()
                        .equals(each.share().execution().id()));
                if (each.listing() != null) {
                    each.listing()
                            .classes()
                            .exceptionally(noLongerWanted -> null)
                            .join();
                    each.listing().forks().discardUnused();
                }
            }
        }
    }

    private List<JobSpec> jobsOf(TestPlan plan) throws IOException, InterruptedException {
        project.follow(plan);
        Set<TestId> planned = plan.executions().stream().map(TestExecution::id).collect(Collectors.toSet());
        discard(earlier -> !planned.contains(earlier.id()));
        List<JobSpec> jobs = plan.inOneCall() || plan.executions().isEmpty() ? inOneCall(plan) : oneByOne();
        boolean anyTests = !jobs.isEmpty();
        for (BuildStep step : plan.steps()) {
            if (anyTests || plan.skipsTests() || step.id().equals(TestId.ALL)) {
                search.progress().accept(step.why());
                jobs.add(StepJob.of(step.id(), step.name(), project, caller -> build.run(step, caller)));
            }
        }
        if (plan.servesTests() || !jobs.stream().allMatch(job -> job.kind() instanceof ForkJob)) {
            project.needTool();
        }
        if (selection.build().shard() && !plan.coverage().goals().isEmpty()) {
            search.progress()
                    .accept("left for salvo merge: "
                            + String.join(", ", plan.coverage().goals()));
        }
        if (jobs.isEmpty() && plan.skipsTests()) {
            jobs.add(SkippedTests.job("the build skips its tests", search));
        }
        requireFound(jobs);
        return jobs;
    }

    /** The tool may have described some modules before it found that it has to run the whole build. */
    private List<JobSpec> inOneCall(TestPlan plan) throws IOException, InterruptedException {
        discard(any -> true);
        for (List<TestExecution> module : plan.modules()) {
            listClasses(module);
        }
        List<ToolRequest.Share> shares = pending.stream().map(Pending::share).toList();
        boolean named = !ClassFilter.inclusions(selection.patterns()).isEmpty();
        return byTool(
                ToolClasses.of(shares, !named), 0, named && !selection.build().shard());
    }

    private List<JobSpec> oneByOne() throws IOException, InterruptedException {
        pending.sort(Comparator.comparingInt(each -> each.share().execution().position()));
        ToIntFunction<TestId> ranks = ranksOfClasses();
        // A module's executions keep their order, and the module with the likeliest failure goes first.
        Map<Integer, Integer> ofModules = new HashMap<>();
        for (Pending each : pending) {
            int best = candidatesOf(each).mapToInt(ranks).min().orElse(TestOrder.RANKS);
            ofModules.merge(each.share().execution().position(), best, Math::min);
        }
        List<TestId> inTurn = pending.stream()
                .map(each -> each.share().execution())
                .sorted(Comparator.comparing(execution -> requireNonNull(ofModules.get(execution.position()))))
                .map(TestExecution::id)
                .toList();
        // The list stays in the build's order, which reports follow.
        List<JobSpec> jobs = new ArrayList<>();
        for (Pending next : pending) {
            int base = inTurn.indexOf(next.share().execution().id()) * TestOrder.RANKS;
            jobs.addAll(
                    next.listing() == null
                            ? handedOver(
                                    next.share(),
                                    next.share().execution().byTool().why(),
                                    base)
                            : inForks(next.share(), next.listing(), id -> base + ranks.applyAsInt(id)));
        }
        return jobs;
    }

    /** Called while the forks are still listing, and so before it is known which candidates hold tests. */
    private ToIntFunction<TestId> ranksOfClasses() throws IOException {
        List<Path> classPath = new ArrayList<>();
        for (Pending each : pending) {
            TestExecution execution = each.share().execution();
            classPath.addAll(
                    execution.inForks() == null
                            ? execution.classFolders()
                            : execution.inForks().fork().classPath());
        }
        return TestOrder.of(pending.stream().flatMap(PlanJobs::candidatesOf).count(), classPath, search);
    }

    private static Stream<TestId> candidatesOf(Pending pending) {
        return pending.share().classes().stream()
                .map(pending.share().execution().id()::withClass);
    }

    private void requireFound(List<JobSpec> jobs) {
        if (jobs.isEmpty()) {
            throw new SalvoException("found no tests" + (selection.hasTags() ? " with those tags" : "")
                    + (selection.patterns().isEmpty()
                            ? " in " + search.folder()
                            : " in classes named " + String.join(", ", selection.patterns())));
        }
        if (!classNames.isEmpty()) {
            search.requireEachPatternMatched(classNames);
        }
    }

    private List<JobSpec> handedOver(ToolRequest.Share share, String why, int rank) throws IOException {
        TestExecution execution = share.execution();
        search.progress()
                .accept(execution.id().place() + " is handed to "
                        + execution.byTool().runner() + ", since " + why);
        return byTool(ToolClasses.of(List.of(share), false), rank, false);
    }

    private List<JobSpec> byTool(ToolClasses classes, int firstRank, boolean needsTests) {
        List<JobSpec> jobs = new ArrayList<>();
        int rank = firstRank;
        for (ToolClasses.Part part : classes.parts()) {
            String place = part.execution().id().place();
            if (part.whyUnsplit() != null) {
                search.progress().accept(place + " runs as one job, since " + part.whyUnsplit());
            }
            classNames.addAll(part.share().classes());
            Set<String> locks = new HashSet<>(foldersOf(part.execution()));
            locks.add(Project.TOOL);
            JobGroup group = new JobGroup(place, rank++, locks, JobGroup.Pace.ONE_AT_A_TIME);
            for (TestId id : part.jobs()) {
                jobs.add(jobOf(new ToolClassJob(id, group, project, classes, needsTests)));
            }
        }
        return jobs;
    }

    private List<JobSpec> inForks(ToolRequest.Share share, Listing listing, ToIntFunction<TestId> ranks)
            throws IOException, InterruptedException {
        TestExecution execution = share.execution();
        ClassListing found;
        try {
            found = listing.classes().get();
        } catch (ExecutionException e) {
            throw new IOException(ErrorMessages.explain(requireNonNull(e.getCause())), e);
        }
        String place = execution.id().place();
        if (found.whyUnsplit() != null
                && selection.build().shard()
                && execution.byTool().whyUnsplit() == null) {
            // The classes of each shard can still share one fork, which Surefire sees to.
            listing.forks().discardUnused();
            return handedOver(share, found.whyUnsplit(), ranks.applyAsInt(execution.id()));
        } else if (found.whyUnsplit() != null) {
            search.progress().accept(place + " runs as one job, since " + found.whyUnsplit());
        }
        boolean fresh = context.settings().fresh()
                || !listing.forks().execution().settings().is("reuseForks");
        Set<String> locks = new HashSet<>(foldersOf(execution));
        JobGroup.Pace pace = fresh ? JobGroup.Pace.FREELY : JobGroup.Pace.AS_CPUS_ALLOW;
        if (Debugger.isAmong(build.jvmOptions())) {
            locks.add("the debugger's port");
            pace = JobGroup.Pace.ONE_AT_A_TIME;
        }
        Set<String> listed = Set.copyOf(found.whyUnsplit() != null ? execution.candidates() : found.classes());
        classNames.addAll(listed);
        // A nested class that runs as a part of its outer class is not listed by itself.
        execution.candidates().stream()
                .filter(name -> listed.contains(ClassNames.topLevel(name)))
                .forEach(classNames::add);
        List<JobSpec> jobs = new ArrayList<>();
        // Within one job the classes keep Surefire's order, since some suites have other outcomes in another.
        for (String className : found.whyUnsplit() != null ? List.of("") : found.classes()) {
            TestId id = execution.id().withClass(className);
            JobGroup group = new JobGroup(place, ranks.applyAsInt(id), locks, pace);
            jobs.add(jobOf(new ForkJob(id, group, project, listing.forks(), fresh))
                    .withExpected(search.history().durationOf(id)));
        }
        listing.forks()
                .repeatOnly(
                        found.classes(),
                        name -> search.methodsToRun(execution.id().withClass(name)));
        return jobs;
    }

    private static JobSpec jobOf(BuildJob kind) {
        String name =
                kind.id().className().isEmpty() ? kind.id().place() : kind.id().className();
        return JobSpec.of(kind, name, name);
    }

    /** Executions that use the same folders take turns, as they do under the build tool. */
    private static Set<String> foldersOf(TestExecution execution) {
        return Set.copyOf(
                List.of(execution.moduleFolder().toString(), execution.reports().toString()));
    }
}
