package dev.salvo.internal.maven.extension;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Provider;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.execution.ProjectExecutionEvent;
import org.apache.maven.execution.ProjectExecutionListener;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.lifecycle.internal.MojoExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Runs the build up to the phase {@code test}, and describes each execution of Surefire to the coordinator instead of
 * running it. Then it keeps Maven alive, with whatever plugins have started, and runs deferred steps on request.
 */
@Named
@Singleton
public final class TestBuild extends AbstractMavenLifecycleParticipant
        implements ProjectExecutionListener, MojoExecutionListener {
    /** Goals that make nothing for another module, which can therefore be built before they run. */
    private static final Pattern CHECKS = Pattern.compile("(.*-)?(check|report|enforce|verify|merge)(-.*)?");

    private final InputSpy spy;
    private final Provider<MojoExecutor> executor;
    private final DeferredSteps deferred = new DeferredSteps();
    private final Set<MojoExecution> planned = ConcurrentHashMap.newKeySet();
    private volatile Packet request = new Packet(Packet.Type.BUILD);
    private volatile Packet step = new Packet(Packet.Type.RUN_STEP);
    private volatile @Nullable ForkRecorder recorder;
    private volatile boolean built;
    private volatile boolean skipped;

    @Inject
    public TestBuild(InputSpy spy, Provider<MojoExecutor> executor) {
        this.spy = spy;
        this.executor = executor;
    }

    /** The coordinator asks only for {@code validate}, so that a Maven which ignores this extension runs no test. */
    @Override
    public void afterSessionStart(MavenSession session) throws MavenExecutionException {
        Channel.send(new Packet(Packet.Type.LOADED));
        request = requireNonNull(Channel.receive());
        recorder = new ForkRecorder(new File(request.text(Field.FOLDER)).toPath());
        session.getUserProperties().remove("maven.ext.class.path");
        String version = session.getSystemProperties().getProperty("maven.version", "");
        if (!version.startsWith("3.")) {
            throw new MavenExecutionException(unsupported("Salvo knows Maven 3, and this is " + version), (File) null);
        }
        if (session.getGoals().size() > 1) {
            throw new MavenExecutionException(unsupported("Maven is given goals besides test"), (File) null);
        }
        session.getRequest().setGoals(Collections.singletonList("test"));
    }

    /** Takes the goals that follow a module's tests out of its plan. */
    @Override
    public void beforeProjectLifecycleExecution(ProjectExecutionEvent event) throws LifecycleExecutionException {
        List<MojoExecution> plan = event.getExecutionPlan();
        MavenProject project = event.getProject();
        boolean needed = !event.getSession()
                .getProjectDependencyGraph()
                .getDownstreamProjects(project, false)
                .isEmpty();
        List<MojoExecution> tests = plan.stream().filter(SurefireMojo::is).collect(Collectors.toList());
        planned.addAll(tests);
        int end = plan.size();
        if (!tests.isEmpty()) {
            end = plan.indexOf(tests.get(0)) + tests.size();
            if (!plan.subList(0, end).containsAll(tests)) {
                throw new LifecycleExecutionException(
                        unsupported("other goals run between the tests of " + project.getArtifactId()));
            }
        }
        while (tests.isEmpty()
                && !needed
                && end > 0
                && "test".equals(plan.get(end - 1).getLifecyclePhase())) {
            end--;
        }
        List<MojoExecution> followers = plan.subList(end, plan.size());
        for (MojoExecution follower : followers) {
            if (needed && !CHECKS.matcher(follower.getGoal()).matches()) {
                throw new LifecycleExecutionException(
                        unsupported(DeferredSteps.nameOf(follower) + " follows the tests of " + project.getArtifactId()
                                + ", and may make what other modules need"));
            }
        }
        deferred.follow(project, followers);
        followers.clear();
    }

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        MojoExecution execution = event.getExecution();
        if (!built) {
            spy.executes(event.getSession(), event.getProject(), execution);
        }
        if (!planned.contains(execution)) {
            if (SurefireMojo.is(execution) || "test".equals(execution.getLifecyclePhase())) {
                spy.doubt(DeferredSteps.nameOf(execution) + " is part of the tests");
            }
            return;
        }
        try {
            SurefireMojo surefire = new SurefireMojo(event.getMojo());
            if (request.get(Field.INCLUDED_TAGS) != null) {
                surefire.set("groups", request.get(Field.INCLUDED_TAGS));
                surefire.set("excludedGroups", request.get(Field.EXCLUDED_TAGS));
            }
            if (built) {
                applyStep(surefire);
            } else {
                holdBack(surefire, event);
            }
        } catch (ReflectiveOperationException e) {
            throw new MojoExecutionException(
                    unsupported("Salvo cannot read Surefire " + execution.getVersion() + ": " + e));
        }
    }

    private void holdBack(SurefireMojo surefire, MojoExecutionEvent event)
            throws ReflectiveOperationException, MojoExecutionException {
        MojoExecution execution = event.getExecution();
        MavenProject project = event.getProject();
        if (surefire.has("skip") || surefire.has("skipTests") || surefire.has("skipExec")) {
            skipped = true;
            return;
        }
        if (!new File(surefire.text("testClassesDirectory")).exists() && !surefire.has("dependenciesToScan")) {
            // Surefire finds nothing to run, and knows whether that fails the build.
            return;
        }
        Packet description = new Packet(Packet.Type.EXECUTION)
                .with(Field.MODULE, project.getArtifactId())
                .with(Field.POSITION, event.getSession().getProjects().indexOf(project))
                .with(Field.FOLDER, project.getBasedir())
                .with(Field.EXECUTION, execution.getExecutionId())
                .with(Field.VERSION, execution.getVersion())
                .with(Field.STEP, deferred.handOver(project, execution))
                .with(Field.REASON, Parameters.whyHandedOver(execution, surefire))
                .with(Field.UNSPLIT, Parameters.whyUnsplit(surefire))
                .withMap(Field.PARAMETERS, Parameters.forSalvo(surefire));
        if (description.get(Field.REASON) == null) {
            try {
                requireNonNull(recorder).record(surefire, description);
            } catch (ReflectiveOperationException | IOException e) {
                description.with(
                        Field.REASON, "its fork could not be recorded: " + (e.getCause() != null ? e.getCause() : e));
            }
        }
        if (description.get(Field.REASON) == null && description.get(Field.RECORDING) == null) {
            description.with(Field.EMPTY, true).with(Field.REASON, "its own patterns match no class");
        }
        surefire.set("skip", true);
        Channel.send(description);
    }

    private void applyStep(SurefireMojo surefire) throws ReflectiveOperationException {
        // The coordinator learns the outcomes from the reports.
        surefire.set("disableXmlReport", false);
        String pattern = step.text(Field.TEST);
        if (pattern.startsWith("!")) {
            List<Object> excludes = new ArrayList<>(
                    surefire.has("excludes") ? (List<?>) surefire.get("excludes") : Collections.singleton("**/*$*"));
            for (String name : pattern.split(",", -1)) {
                excludes.add(name.substring(1).replace('.', '/') + ".java");
            }
            surefire.set("excludes", excludes);
        } else if (!pattern.isEmpty()) {
            surefire.set("test", pattern);
            surefire.set("failIfNoSpecifiedTests", false);
        }
        if (!step.text(Field.ARG_LINE).isEmpty()) {
            surefire.set("argLine", surefire.text("argLine") + " " + step.text(Field.ARG_LINE));
        }
    }

    @Override
    public void afterProjectExecutionSuccess(ProjectExecutionEvent event) {
        Channel.send(new Packet(Packet.Type.MODULE_BUILT)
                .with(Field.FOLDER, event.getProject().getBasedir()));
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        if (session.getResult().hasExceptions()) {
            return;
        }
        built = true;
        Channel.send(spy.describe(session, new Packet(Packet.Type.BUILT))
                .withList(Field.FOLLOWERS, deferred.followerNames())
                .with(Field.SKIPPED, skipped));
        for (Packet command; (command = Channel.receive()) != null; ) {
            step = command;
            String failure = deferred.run(command.get(Field.STEP), session, executor.get());
            System.out.flush();
            System.err.flush();
            Channel.send(new Packet(Packet.Type.STEP_ENDED).with(Field.TEXT, failure));
        }
    }

    private static String unsupported(String why) {
        Channel.send(new Packet(Packet.Type.UNSUPPORTED).with(Field.REASON, why));
        return why;
    }

    @Override
    public void beforeProjectExecution(ProjectExecutionEvent event) {}

    @Override
    public void afterProjectExecutionFailure(ProjectExecutionEvent event) {}

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}
}
