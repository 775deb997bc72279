package dev.salvo.internal.testing.maven;

import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.maven.protocol.BuildRequest;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.maven.observer.BuildFiles;
import dev.salvo.internal.testing.maven.observer.Observations;
import dev.salvo.internal.testing.plan.TestExecution;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One build in which Maven holds the tests back, on the pool's warm Maven if there is one that can be trusted. */
final class HeldBackBuild {
    private final PoolContext context;
    private final MavenProcess process;
    private final BuildReport report;
    private final Observations seen;
    private final BuildFiles files;
    private final boolean serves;

    /** What the pool is to keep once this build is over, or null. */
    private final WarmMaven.@Nullable Kept toKeep;

    private boolean released;

    /** Builds, and returns when the build has passed or failed. */
    static HeldBackBuild run(
            MavenCommand command,
            BuildRequest request,
            TestSearch search,
            Consumer<List<TestExecution>> onModule,
            BooleanSupplier stopped)
            throws IOException, InterruptedException {
        PoolContext context = search.context();
        boolean observed = context.settings().cache();
        request.staysWarm = observed && context.staysOpen();
        BuildIdentity identity = command.identity();
        Consumer<String> onDoubt = why -> search.progress().accept("starting a new Maven, since " + why);
        WarmMaven.Kept warm = WarmMaven.of(context).take(identity, command.projectFolder(), onDoubt);

        if (warm != null) {
            warm.process().request(request);
            BuildReport report = await(warm.process(), command, onModule, stopped);
            if (report.endedAsUsual() || report.whyUnsupported() != null || stopped.getAsBoolean()) {
                return new HeldBackBuild(warm, report, true, context);
            }
            warm.process().close();
            onDoubt.accept("the build broke down in the warm one");
        }
        BuildFiles scripts =
                BuildFiles.NONE.plus(BuildFiles.Role.SETUP, FileSnapshot.ofFiles(command.filesOfScripts()));
        MavenProcess process = new MavenProcess(command, request, List.of("validate"), observed, context);
        return new HeldBackBuild(
                new WarmMaven.Kept(process, identity, scripts, Instant.MAX),
                await(process, command, onModule, stopped),
                request.staysWarm,
                context);
    }

    private static BuildReport await(
            MavenProcess process, MavenCommand command, Consumer<List<TestExecution>> onModule, BooleanSupplier stopped)
            throws InterruptedException {
        BuildReport report = new BuildReport(command.environment(), onModule);
        process.awaitBuild(report, stopped);
        return report;
    }

    /** A warm Maven has not read again what it remembers, so those files count for this build too. */
    private HeldBackBuild(WarmMaven.Kept before, BuildReport report, boolean staysWarm, PoolContext context) {
        this.context = context;
        this.report = report;
        process = before.process();
        seen = process.observations();
        files = before.remembered().plus(seen.files());
        serves = seen.listens() || process.hasChildren();
        boolean wanted = staysWarm && report.isLoaded() && report.whyUnsupported() == null;
        String whyNotKept = wanted ? whyNotKept() : null;
        if (whyNotKept != null) {
            WarmMaven.of(context).noteNotKept(whyNotKept);
        }
        Instant expiry = Collections.min(List.of(before.expiry(), report.expiry()));
        toKeep = wanted && whyNotKept == null
                ? new WarmMaven.Kept(process, before.identity(), files.remembered(), expiry)
                : null;
    }

    private @Nullable String whyNotKept() {
        if (!report.endedAsUsual()) {
            return "Maven may remember the failure of the last build";
        } else if (serves) {
            return "the build leaves a process or a server running";
        } else if (report.runsTestsInMaven()) {
            return "tests run in Maven's own JVM";
        }
        return report.whyNewerVersions() != null ? report.whyNewerVersions() : seen.whyNotReusable();
    }

    MavenProcess process() {
        return process;
    }

    BuildReport report() {
        return report;
    }

    BuildFiles files() {
        return files;
    }

    /** Whether the build has left something running that tests may need. */
    boolean serves() {
        return serves;
    }

    /** Why Maven has to be called for the next run even if no file changes, or null. */
    @Nullable
    String whyMavenIsNeeded() {
        if (!report.followers().isEmpty()) {
            return report.followers().get(0) + " follows the tests";
        }
        for (TestExecution execution : report.executions()) {
            if (execution.inForks() == null && !execution.isEmpty()) {
                return "Surefire runs " + execution.id().place() + " itself";
            }
        }
        if (serves) {
            return "the build leaves a process or a server running";
        }
        return Stream.of(report.whyUnrepeatable(), report.whyNewerVersions(), seen.whyIncomplete())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Whether Maven can still run what it has held back. */
    synchronized boolean isOpen() {
        return !released && process.isAlive();
    }

    /** Gives Maven to the pool for the next build, or else ends it. */
    synchronized void release() {
        if (!released && toKeep != null) {
            WarmMaven.of(context).keep(toKeep);
        } else if (!released) {
            process.close();
        }
        released = true;
    }
}
