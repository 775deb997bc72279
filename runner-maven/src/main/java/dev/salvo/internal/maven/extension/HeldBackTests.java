package dev.salvo.internal.maven.extension;

import dev.salvo.internal.maven.protocol.BuildEvents;
import dev.salvo.internal.maven.protocol.BuildProtocol;
import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.ExecutionReport;
import dev.salvo.internal.maven.protocol.PacketReader;
import dev.salvo.internal.maven.protocol.StepRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Provider;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.lifecycle.internal.MojoExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Runs the build up to the phase {@code test}, and describes each execution of Surefire to the coordinator instead of
 * running it. Then it keeps Maven alive, with whatever plugins have started, and runs deferred goals on request.
 */
final class HeldBackTests implements BuildHooks {
    private final Channel channel;
    private final BuildEvents coordinator;
    private final ForkRecorder recorder;

    private final Provider<MojoExecutor> executor;
    private final Observer observer;
    private final DeferredGoals deferred = new DeferredGoals();
    private final TestGoals tests;

    /** Surefire's executions that Maven has planned and not yet reached, with their modules. */
    private final Map<MojoExecution, MavenProject> awaited = new ConcurrentHashMap<>();

    private final Map<MavenProject, List<ExecutionReport>> found = new ConcurrentHashMap<>();

    /** What is being run after the build, or null during it. */
    private volatile @Nullable StepRequest step;

    private volatile @Nullable String whyUnrepeatable;
    private volatile boolean skipped;

    HeldBackTests(Channel channel, ForkRecorder recorder, Provider<MojoExecutor> executor, Observer observer) {
        this.observer = observer;
        this.channel = channel;
        this.coordinator = BuildProtocol.sender(channel);
        this.recorder = recorder;

        this.executor = executor;
        this.tests = new TestGoals(coordinator, this::awaitAnswer);
    }

    private void awaitAnswer() {
        try {
            channel.receive();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void planned(List<MojoExecution> plan, MavenProject project, MavenSession session) throws Unsupported {
        plan.stream().filter(Goals::isSurefire).forEach(goal -> awaited.put(goal, project));
        deferred.takeFollowers(plan, project, session);
    }

    @Override
    public void beforeGoal(MojoExecutionEvent event) throws ReflectiveOperationException, MojoExecutionException {
        observer.goalStarted();
        MojoExecution goal = event.getExecution();
        ForkedJavac.avoidIfSame(goal, new ConfiguredGoal(event.getMojo()), event.getProject());
        StepRequest running = step;
        if (awaited.remove(goal) != null) {
            holdBack(new ConfiguredGoal(event.getMojo()), event);
        } else if (running != null && !running.module.isEmpty() && Goals.isSurefire(goal)) {
            tests.starting(event, running);
        } else if (Goals.isSurefire(goal) || "test".equals(goal.getLifecyclePhase())) {
            whyUnrepeatable = Goals.nameOf(goal) + " is part of the tests";
        }
    }

    private void holdBack(ConfiguredGoal surefire, MojoExecutionEvent event)
            throws ReflectiveOperationException, MojoExecutionException {
        if (TestClasses.areSkipped(surefire)) {
            skipped = true;
            return;
        } else if (TestClasses.areAbsent(surefire)) {
            // Surefire finds nothing to run, and knows whether that fails the build.
            return;
        }
        ExecutionReport report = TestClasses.describe(surefire, event);
        report.whyHandedOver = Parameters.whyHandedOver(event.getExecution(), surefire);
        report.inMavensJvm =
                !surefire.has("forkCount") || surefire.text("forkMode").matches("never|none");
        if (report.whyHandedOver == null) {
            report.whyTied = Parameters.whyTied(surefire);
            try {
                recorder.record(surefire, report);
            } catch (ReflectiveOperationException | IOException e) {
                report.whyHandedOver = "its fork could not be recorded: " + (e.getCause() != null ? e.getCause() : e);
            }
        }
        if (report.whyHandedOver != null || report.recording != null) {
            TestClasses.list(surefire, event.getExecution(), report);
        }
        surefire.set("skip", true);
        deferred.addTests(report, event.getProject(), event.getExecution());
        found.computeIfAbsent(event.getProject(), unused -> new ArrayList<>()).add(report);
    }

    @Override
    public void afterGoal(MojoExecutionEvent event) {
        observer.goalEnded();
        tests.ended(event);
    }

    @Override
    public void moduleBuilt(MavenProject project) throws Unsupported {
        if (awaited.containsValue(project)) {
            throw new Unsupported("another extension passes over the tests of " + project.getArtifactId());
        }
        coordinator.moduleBuilt(found.getOrDefault(project, Collections.emptyList()));
    }

    @Override
    public void built(MavenSession session) throws IOException {

        coordinator.built(deferred.followerNames(), skipped, whyUnrepeatable);
        for (PacketReader packet; (packet = channel.receive()) != null; ) {
            StepRequest next = StepRequest.read(packet);
            step = next;
            String failure = deferred.run(next, session, executor.get());
            System.out.flush();
            System.err.flush();
            if (failure != null) {
                coordinator.goalFailed(failure, !next.module.isEmpty() && TestGoals.faultIn(failure) == null);
            }
            coordinator.stepEnded();
        }
    }
}
