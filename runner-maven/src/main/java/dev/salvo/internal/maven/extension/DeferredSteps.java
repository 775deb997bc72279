package dev.salvo.internal.maven.extension;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.MojoExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What is taken out of the build to run when the coordinator asks: handed-over tests, and goals that follow the tests. */
final class DeferredSteps {
    private final List<Step> handedOver = new ArrayList<>();
    private final List<Step> followers = new ArrayList<>();

    private static final class Step {
        final MavenProject project;
        final MojoExecution execution;

        Step(MavenProject project, MojoExecution execution) {
            this.project = project;
            this.execution = execution;
        }
    }

    /** Returns the step's number. */
    synchronized int handOver(MavenProject project, MojoExecution execution) {
        handedOver.add(new Step(project, execution));
        return handedOver.size() - 1;
    }

    synchronized void follow(MavenProject project, List<MojoExecution> executions) {
        executions.forEach(execution -> followers.add(new Step(project, execution)));
    }

    synchronized Set<String> followerNames() {
        Set<String> names = new LinkedHashSet<>();
        followers.forEach(step -> names.add(nameOf(step.execution)));
        return names;
    }

    static String nameOf(MojoExecution execution) {
        return execution.getMojoDescriptor().getPluginDescriptor().getGoalPrefix() + ":" + execution.getGoal();
    }

    /** Runs the numbered step, or the followers if there is no number. Returns why that failed, or null. */
    @Nullable
    String run(@Nullable String number, MavenSession session, MojoExecutor executor) {
        for (Step step :
                number == null ? followers : Collections.singletonList(handedOver.get(Integer.parseInt(number)))) {
            session.setCurrentProject(step.project);
            if (number != null) {
                // Surefire would remember the last attempt, and skip a retry.
                session.getPluginContext(step.execution.getMojoDescriptor().getPluginDescriptor(), step.project)
                        .clear();
            }
            try {
                execute(session, executor, new ArrayList<>(Collections.singleton(step.execution)));
            } catch (InvocationTargetException e) {
                return String.valueOf(requireNonNull(e.getCause()).getMessage());
            } catch (ReflectiveOperationException e) {
                return "this Maven cannot run a single goal for Salvo: " + e;
            }
        }
        return null;
    }

    /** The method has a third parameter in Maven 3, and none in Maven 4. */
    private static void execute(MavenSession session, MojoExecutor executor, List<MojoExecution> executions)
            throws ReflectiveOperationException {
        for (Method method : MojoExecutor.class.getMethods()) {
            Class<?>[] types = method.getParameterTypes();
            if (method.getName().equals("execute") && types.length == 3 && types[1] == List.class) {
                Object index = types[2].getConstructor(List.class).newInstance(session.getProjects());
                method.invoke(executor, session, executions, index);
                return;
            }
        }
        MojoExecutor.class.getMethod("execute", MavenSession.class, List.class).invoke(executor, session, executions);
    }
}
