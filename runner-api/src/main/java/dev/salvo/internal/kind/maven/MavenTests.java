package dev.salvo.internal.kind.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.kind.test.ClassFilter;
import dev.salvo.internal.kind.test.Durations;
import dev.salvo.internal.kind.test.Finder;
import dev.salvo.internal.kind.test.Selection;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a Maven project into jobs. Maven builds it and decides what a test run is, unless it has done so already. */
public final class MavenTests implements Finder.Project {
    private static final String AFTER_TESTS = "mvn after tests";

    private final Selection selection;
    private final PoolContext context;
    private final Consumer<String> progress;
    private final CompileCache cache;
    private final Durations durations;
    private final MavenCommand command;
    private final Forks forks;
    private final ChosenClasses chosen;
    private final Semaphore listers;
    private final List<Pending> pending = new ArrayList<>();
    private final Set<String> classNames = new HashSet<>();
    private @Nullable MavenProcess maven;
    private boolean skipsTests;
    private List<String> followers = List.of();

    /** The listing is null if the execution is handed over. */
    private record Pending(
            ChosenClasses.Choice choice, @Nullable FutureTask<ClassListing> listing) {}

    public MavenTests(Finder.Search search) throws IOException {
        selection = search.selection();
        context = search.context();
        progress = search.progress();
        cache = search.cache();
        durations = search.durations();
        command = new MavenCommand(search.folder(), selection.mavenArguments(), context);
        forks = new Forks(
                new ForkStarter(context, command.jvmOptions()),
                new ForkLimit(context.settings().concurrency()));
        chosen = new ChosenClasses(selection.patterns());
        listers = new Semaphore(
                Math.min(context.settings().concurrency(), Runtime.getRuntime().availableProcessors()));
        context.closeWithPool(forks::close);
    }

    @Override
    public List<JobSpec> jobs() throws IOException {
        if (command.remark() != null) {
            progress.accept(command.remark());
        }
        try {
            build();
            // Modules may be built in parallel, and every shard must number the classes of one name alike.
            pending.sort(
                    Comparator.comparingInt(each -> each.choice().execution().modulePosition()));
            List<JobSpec> jobs = new ArrayList<>();
            for (int rank = 0; rank < pending.size(); rank++) {
                addJobs(pending.get(rank), rank, jobs);
            }
            if (jobs.isEmpty() ? skipsTests : !followers.isEmpty()) {
                progress.accept(
                        jobs.isEmpty()
                                ? "the build skips its tests"
                                : "after the tests, Maven runs " + String.join(", ", followers));
                jobs.add(JobSpec.of(MavenJob.afterTests(followers.isEmpty() ? null : maven), AFTER_TESTS, AFTER_TESTS));
            }
            return jobs;
        } catch (MavenProcess.Unsupported e) {
            forks.close();
            return List.of(wholeBuild(String.valueOf(e.getMessage())));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SalvoException("interrupted while waiting for Maven");
        } catch (ExecutionException e) {
            throw new IOException(ErrorMessages.explain(requireNonNull(e.getCause())), e);
        }
    }

    @Override
    public boolean mayRun(ClassFilter pattern) {
        return classNames.isEmpty() || classNames.stream().anyMatch(pattern::accepts);
    }

    private void build() throws IOException, InterruptedException, MavenProcess.Unsupported {
        BuildCache builds =
                new BuildCache(cache, command, selection, context.settings().cacheDirectory());
        BuildCache.Lookup last = builds.find();
        if (last.modules() != null && !chosen.needsSurefire(last.modules())) {
            last.modules().forEach(this::listClasses);
            skipsTests = last.skipsTests();
            return;
        }
        progress.accept("building with Maven" + (last.why().isEmpty() ? "" : ", since " + last.why()));
        builds.forget("the last build did not pass");
        // The file system's clock is coarser than this one, and may be a few milliseconds behind.
        Instant began = Instant.now().minusMillis(20);
        List<List<SurefireExecution>> modules = new ArrayList<>();
        Packet built;
        try {
            maven = new MavenProcess(command, selection, context);
            context.closeWithPool(maven::close);
            built = maven.awaitBuild(
                    module -> {
                        modules.add(module);
                        listClasses(module);
                    },
                    progress);
        } catch (MavenProcess.Unsupported e) {
            builds.forget("");
            throw e;
        }
        skipsTests = built.is(Field.SKIPPED);
        followers = built.list(Field.FOLLOWERS);
        String doubt = whyMavenIsNeeded(built, modules);
        if (doubt != null) {
            builds.forget(doubt);
        } else {
            maven.finish();
            builds.store(built, modules, began);
        }
    }

    /** Why Maven has to stay for this run, and be asked for the next; or null. */
    private @Nullable String whyMavenIsNeeded(Packet built, List<List<SurefireExecution>> modules) {
        if (!followers.isEmpty()) {
            return followers.get(0) + " follows the tests";
        }
        return Stream.concat(
                        modules.stream().flatMap(List::stream).filter(execution -> !execution.isEmpty()),
                        pending.stream().map(each -> each.choice().execution()))
                .filter(SurefireExecution::isHandedOver)
                .map(execution -> "Surefire runs " + execution.name() + " itself")
                .findFirst()
                .orElse(built.get(Field.REASON));
    }

    /** Starts forks for a module's executions, while Maven may still be building others. */
    private void listClasses(List<SurefireExecution> module) {
        try {
            for (ChosenClasses.Choice choice : chosen.among(module)) {
                FutureTask<ClassListing> listing = null;
                if (!choice.execution().isHandedOver()) {
                    listing = new FutureTask<>(() -> {
                        listers.acquire();
                        try {
                            return ClassListing.of(choice.execution(), forks, cache, command.jvmOptions());
                        } finally {
                            listers.release();
                        }
                    });
                    context.threads().execute(listing);
                    if (maven != null && pending.isEmpty()) {
                        startOtherForks(choice.execution());
                    }
                }
                pending.add(new Pending(choice, listing));
            }
        } catch (IOException e) {
            throw new SalvoException("cannot look for tests: " + ErrorMessages.describe(e));
        }
    }

    /** While one fork lists the first execution's classes, the other slots' forks can start. */
    private void startOtherForks(SurefireExecution execution) throws IOException {
        int wanted = execution.whyUnsplit() != null
                ? 1
                : Math.min(forks.limit.free(), execution.fork().candidates().size());
        for (int started = 1; started < wanted; started++) {
            forks.startAhead(execution);
        }
    }

    private void addJobs(Pending next, int rank, List<JobSpec> jobs) throws InterruptedException, ExecutionException {
        SurefireExecution execution = next.choice().execution();
        if (next.listing() == null) {
            progress.accept(execution.name() + " is handed to Surefire, since " + execution.whyHandedOver());
            classNames.addAll(chosen.seen());
            MavenJob job = MavenJob.handedOver(execution, rank, next.choice().pattern(), requireNonNull(maven), forks);
            jobs.add(JobSpec.of(job, execution.name(), execution.name()));
            return;
        }
        ClassListing listing = next.listing().get();
        SurefireReports reports = new SurefireReports(execution);
        // A run that is stopped has no last class to do this.
        context.closeWithPool(reports::flush);
        if (listing.whyUnsplit() != null) {
            progress.accept(execution.name() + " runs as one job, since " + listing.whyUnsplit());
            classNames.addAll(execution.fork().candidates());
            jobs.add(JobSpec.of(
                    new ForkJob(execution, rank, null, forks, reports, durations), execution.name(), execution.name()));
            return;
        }
        classNames.addAll(listing.classes());
        for (String name : listing.classes()) {
            jobs.add(JobSpec.of(new ForkJob(execution, rank, name, forks, reports, durations), name, name)
                    .withExpected(durations.of(name)));
        }
    }

    /** Salvo's own options are put in Maven's terms, or refused. */
    private JobSpec wholeBuild(String why) {
        if (!command.jvmOptions().isEmpty()) {
            throw new SalvoException("only Maven can run these tests, since " + why + ". Give "
                    + command.jvmOptions().get(0) + " in -DargLine instead.");
        }
        progress.accept("the whole build is handed to Maven, since " + why);
        classNames.clear();
        List<String> arguments = new ArrayList<>(List.of("test"));
        if (!selection.patterns().isEmpty()) {
            arguments.add("-Dtest=" + new ClassFilter(selection.patterns()).surefirePattern());
            arguments.add("-Dsurefire.failIfNoSpecifiedTests=false");
        }
        if (selection.hasTags()) {
            arguments.add("-Dgroups=" + String.join(",", selection.includedTags()));
            arguments.add("-DexcludedGroups=" + String.join(",", selection.excludedTags()));
        }
        return JobSpec.of(
                MavenJob.wholeBuild(command, arguments, !selection.patterns().isEmpty(), why), "mvn test", "mvn test");
    }
}
