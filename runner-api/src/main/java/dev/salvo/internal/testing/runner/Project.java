package dev.salvo.internal.testing.runner;

import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.junitxml.TextStore;
import dev.salvo.internal.pool.fork.ForkPool;
import dev.salvo.internal.testing.BuildOptions;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.plan.Build;
import dev.salvo.internal.testing.plan.CoveragePlan;
import dev.salvo.internal.testing.plan.TestPlan;
import dev.salvo.internal.testing.surefire.ExecutionForks;
import dev.salvo.internal.testing.surefire.SurefireExecution;
import dev.salvo.internal.testing.surefire.SurefireReports;
import java.io.Closeable;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The processes behind the jobs of one search: the build tool's, and the forks that listed classes. They end with the run
 * of those jobs, or with the next search if there is no run. The jobs can still run later, and start what they need again.
 */
final class Project {
    /** The lock of the jobs that the tool's one process runs. */
    static final String TOOL = "the build tool";

    private final Build build;
    private final TestSearch search;
    private final PoolContext context;
    private final List<ExecutionForks> forks = new CopyOnWriteArrayList<>();
    private volatile boolean needsTool;
    private volatile CoveragePlan coverage = CoveragePlan.NONE;
    private int runs;

    /** A pool's latest search. */
    private static final class Last implements Closeable, PoolContext.ClientScoped {
        final AtomicReference<@Nullable Project> project = new AtomicReference<>();

        void replaceBy(@Nullable Project next) {
            Project last = project.getAndSet(next);
            if (last != null) {
                last.endIfUnused();
            }
        }

        @Override
        public void close() {
            replaceBy(null);
        }

        @Override
        public void reset() {
            replaceBy(null);
        }
    }

    /** What the jobs of this search share within one run. */
    final class Session implements Closeable {
        final TextStore output = new TextStore(context.tempFolder()::folder);
        private final Map<ExecutionForks, SurefireReports> reports = new ConcurrentHashMap<>();
        private final IdentityHashMap<ToolClasses, ToolRuns> toolRuns = new IdentityHashMap<>();
        private boolean resumed;

        synchronized ToolRuns runsOf(ToolClasses classes) {
            return toolRuns.computeIfAbsent(classes, unused -> new ToolRuns(classes, build));
        }

        SurefireReports reportsOf(ExecutionForks execution) {
            return reports.computeIfAbsent(execution, unused -> new SurefireReports(execution.execution()));
        }

        /** All jobs wait for the tool, since it may write the classes again as it resumes. */
        private synchronized void awaitTool(DrivenAttempt attempt) throws IOException, InterruptedException {
            if (needsTool && !resumed) {
                build.resume(() -> attempt.stopped() != null);
                resumed = true;
            }
        }

        @Override
        public void close() throws IOException {
            try (output) {
                ForkPool.of(context).endRun(this);
                // A run that was stopped had no last class to do this.
                for (SurefireReports each : reports.values()) {
                    each.flush();
                }
            } finally {
                countRun(-1);
                endIfUnused();
            }
        }
    }

    Project(Build build, TestSearch search) {
        this.build = build;
        this.search = search;
        this.context = search.context();
    }

    Build build() {
        return build;
    }

    TestSearch search() {
        return search;
    }

    void follow(TestPlan plan) {
        coverage = plan.coverage();
    }

    /** Null if the build gathers none. */
    @Nullable
    Coverage coverage() throws IOException {
        BuildOptions options = search.selection().build();
        return coverage.equals(CoveragePlan.NONE)
                ? null
                : new Coverage(
                        build.tool(),
                        options.verify(),
                        options.mavenArguments(),
                        coverage.goals(),
                        coverage.read(search.folder()));
    }

    /** Some of the files of the build of the pool's latest search. */
    static FileSnapshot ofLatestBuild(PoolContext context, Function<Build, FileSnapshot> files) {
        Project latest = context.service(Last.class, pool -> new Last()).project.get();
        return latest == null ? FileSnapshot.EMPTY : files.apply(latest.build);
    }

    void replaceLast() {
        context.service(Last.class, pool -> new Last()).replaceBy(this);
    }

    ExecutionForks forksOf(SurefireExecution execution) {
        ExecutionForks made = new ExecutionForks(execution, build.jvmOptions(), context);
        forks.add(made);
        return made;
    }

    /** Says that the tool has to be running while any of the jobs is. */
    void needTool() {
        needsTool = true;
    }

    Session join(DrivenAttempt attempt) throws IOException, InterruptedException {
        Session session = attempt.sharedInRun(this, Session.class, () -> {
            countRun(1);
            return new Session();
        });
        session.awaitTool(attempt);
        return session;
    }

    private synchronized void countRun(int change) {
        runs += change;
    }

    synchronized void endIfUnused() {
        if (runs == 0) {
            forks.forEach(ExecutionForks::discardUnused);
            build.suspend();
        }
    }
}
