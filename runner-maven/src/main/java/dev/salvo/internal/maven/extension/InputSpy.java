package dev.salvo.internal.maven.extension;

import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.eventspy.AbstractEventSpy;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Profile;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.repository.RemoteRepository;
import org.jspecify.annotations.Nullable;

/** Notes what a build reads, and any reason why the same files might not give the same build again. */
@Named
@Singleton
public final class InputSpy extends AbstractEventSpy {
    /** Plugins, goals and Ant tasks that run any program or script, use the network, or leave something running. */
    private static final Pattern OPEN_PLUGIN = Pattern.compile(
            ".*(exec|groovy|gmaven|script|docker|frontend|download|wagon|sql|flyway|liquibase|invoker).*");

    private static final Pattern OPEN_GOAL = Pattern.compile("(.*-)?(start|up|deploy|port)(-.*)?");
    private static final Pattern OPEN_TASK =
            Pattern.compile("exec|apply|java|ant|subant|script|taskdef|get|sql|waitfor");

    private final Set<File> inputs = ConcurrentHashMap.newKeySet();
    private final Set<File> artifacts = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String doubt;
    private volatile boolean daily;

    /** Maven creates it. */
    public InputSpy() {}

    @Override
    public void onEvent(Object event) {
        if (event instanceof RepositoryEvent) {
            resolved((RepositoryEvent) event);
        }
    }

    /** Metadata is what Maven reads for a snapshot, a range of versions or a plugin with no version. */
    private void resolved(RepositoryEvent event) {
        if (event.getFile() != null) {
            artifacts.add(event.getFile());
        }
        if (event.getType() != RepositoryEvent.EventType.METADATA_RESOLVING) {
            return;
        }
        String local = event.getSession().getLocalRepositoryManager().getPathForLocalMetadata(event.getMetadata());
        artifacts.add(new File(event.getSession().getLocalRepository().getBasedir(), local));
        if (event.getRepository() instanceof RemoteRepository
                && !event.getSession().isOffline()) {
            String policy = event.getSession().getUpdatePolicy();
            if (policy == null) {
                policy = ((RemoteRepository) event.getRepository())
                        .getPolicy(!event.getMetadata().getVersion().isEmpty())
                        .getUpdatePolicy();
            }
            daily |= policy.equals("daily");
            if (!policy.equals("daily") && !policy.equals("never")) {
                doubt("a repository may have a newer " + event.getMetadata().getArtifactId());
            }
        }
    }

    void doubt(String why) {
        doubt = why;
    }

    /** Any value in a goal's configuration may be the path of something that it reads. */
    void executes(MavenSession session, MavenProject project, MojoExecution execution) {
        String goal = execution.getArtifactId() + ":" + execution.getGoal();
        if (OPEN_PLUGIN.matcher(execution.getArtifactId()).matches()
                || OPEN_GOAL.matcher(execution.getGoal()).matches()) {
            doubt(goal + " may read or start anything");
        }
        if (execution.getConfiguration() != null) {
            walk(
                    execution.getConfiguration(),
                    new PluginParameterExpressionEvaluator(session, execution),
                    project,
                    goal);
        }
    }

    private void walk(
            Xpp3Dom element, PluginParameterExpressionEvaluator evaluator, MavenProject project, String goal) {
        if (goal.startsWith("maven-antrun-plugin")
                && OPEN_TASK.matcher(element.getName()).matches()) {
            doubt(goal + " has the task " + element.getName() + ", which may read or start anything");
        }
        List<String> texts = new ArrayList<>();
        texts.add(element.getValue());
        for (String attribute : element.getAttributeNames()) {
            texts.add(element.getAttribute(attribute));
        }
        for (String text : texts) {
            try {
                Object value = evaluator.evaluate(text);
                if (value instanceof String || value instanceof File) {
                    mentioned(value.toString(), project);
                }
            } catch (ExpressionEvaluationException | RuntimeException notForMaven) {
                // The plugin reads it in some way of its own.
            }
        }
        for (Xpp3Dom child : element.getChildren()) {
            walk(child, evaluator, project, goal);
        }
    }

    /** A relative path that never leads upwards stays in the module's folder, which is an input anyway. */
    private void mentioned(@Nullable String text, MavenProject project) {
        for (String word : (text == null ? "" : text + "\n" + text.replace(' ', '\n')).split("[\n,;:=@]", -1)) {
            String path = word.trim();
            if (path.startsWith("/") && !path.startsWith("//")) {
                inputs.add(new File(path));
            } else if (path.startsWith("..") || path.contains("/../")) {
                inputs.add(new File(project.getBasedir(), path));
            }
        }
    }

    Packet describe(MavenSession session, Packet built) {
        MavenExecutionRequest request = session.getRequest();
        inputs.addAll(Stream.of(
                        request.getUserSettingsFile(),
                        request.getGlobalSettingsFile(),
                        request.getUserToolchainsFile(),
                        request.getGlobalToolchainsFile(),
                        new File(request.getMultiModuleProjectDirectory(), ".mvn"),
                        new File(System.getProperty("maven.home"), "lib"))
                .filter(Objects::nonNull)
                .collect(Collectors.toList()));
        List<String> outputs = new ArrayList<>();
        for (MavenProject project : session.getAllProjects()) {
            outputs.add(project.getBuild().getDirectory());
            inputs.add(project.getBasedir());
            describe(project);
        }
        // These are named as places to put things, or are covered file by file.
        for (String property : Arrays.asList("java.home", "java.io.tmpdir", "user.home")) {
            inputs.remove(new File(System.getProperty(property)));
        }
        inputs.remove(new File("/"));
        inputs.remove(request.getLocalRepositoryPath());
        for (File input : inputs) {
            if (input.toString().startsWith(request.getLocalRepositoryPath() + "/")) {
                artifacts.add(input);
            }
        }
        inputs.removeAll(artifacts);
        return built.withList(Field.INPUTS, inputs)
                .withList(Field.ARTIFACTS, artifacts)
                .withList(Field.OUTPUTS, outputs)
                .with(Field.DAILY, daily)
                .with(Field.REASON, doubt);
    }

    private void describe(MavenProject project) {
        List<String> paths = new ArrayList<>(project.getCompileSourceRoots());
        paths.addAll(project.getTestCompileSourceRoots());
        paths.addAll(project.getFilters());
        project.getResources().forEach(resource -> paths.add(resource.getDirectory()));
        project.getTestResources().forEach(resource -> paths.add(resource.getDirectory()));
        for (MavenProject each = project; each != null; each = each.getParent()) {
            if (each.getFile() != null) {
                inputs.add(each.getFile());
                inputs.add(new File(each.getBasedir(), "../pom.xml"));
            }
            for (Profile profile : each.getModel().getProfiles()) {
                if (profile.getActivation() != null && profile.getActivation().getFile() != null) {
                    paths.add(profile.getActivation().getFile().getExists());
                    paths.add(profile.getActivation().getFile().getMissing());
                }
            }
        }
        paths.forEach(path -> mentioned(path, project));
    }
}
