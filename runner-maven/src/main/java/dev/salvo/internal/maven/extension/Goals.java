package dev.salvo.internal.maven.extension;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.lifecycle.internal.MojoExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Tells what a goal of the build is for, names it, and runs it outside Maven's plan. */
final class Goals {
    private Goals() {}

    static boolean isSurefire(MojoExecution goal) {
        return isOf(goal, "maven-surefire-plugin", "test");
    }

    static boolean isFailsafe(MojoExecution goal) {
        return isOf(goal, "maven-failsafe-plugin", "integration-test");
    }

    /** This goal fails the build for what Failsafe found earlier. */
    static boolean isFailsafeVerdict(MojoExecution goal) {
        return isOf(goal, "maven-failsafe-plugin", "verify");
    }

    static boolean compiles(MojoExecution goal) {
        return isOf(goal, "maven-compiler-plugin", "compile") || isOf(goal, "maven-compiler-plugin", "testCompile");
    }

    static boolean runsTests(MojoExecution goal) {
        return isSurefire(goal) || isFailsafe(goal);
    }

    private static boolean isOf(MojoExecution goal, String plugin, String name) {
        return goal.getGroupId().equals("org.apache.maven.plugins")
                && goal.getArtifactId().equals(plugin)
                && goal.getGoal().equals(name);
    }

    static boolean addsCoverageAgent(MojoExecution goal) {
        return goal.getGroupId().equals("org.jacoco") && goal.getGoal().startsWith("prepare-agent");
    }

    /** Whether it reads coverage, and so is right only after the whole suite. */
    static boolean needsCoverage(MojoExecution goal) {
        return goal.getArtifactId().matches(".*(jacoco|coveralls).*")
                && goal.getGoal().matches("(report|check|merge).*");
    }

    /** These two goals change the classes on disk and put them back, so a build must run both or neither. */
    static boolean instrumentsOrRestores(MojoExecution goal) {
        return goal.getGroupId().equals("org.jacoco")
                && goal.getGoal().matches("instrument|restore-instrumented-classes");
    }

    /** The file that a report or check reads, or null if it has no single one. Maven need not have reached the goal. */
    static @Nullable String coverageFileOf(MojoExecution goal, MavenSession session)
            throws LifecycleExecutionException {
        Xpp3Dom file =
                goal.getConfiguration() == null ? null : goal.getConfiguration().getChild("dataFile");
        if (file == null) {
            return null;
        }
        try {
            PluginParameterExpressionEvaluator evaluator = new PluginParameterExpressionEvaluator(session, goal);
            Object given = evaluator.evaluate(file.getValue());
            return Objects.toString(
                    given != null ? given : evaluator.evaluate(file.getAttribute("default-value")), null);
        } catch (ExpressionEvaluationException e) {
            throw new LifecycleExecutionException("cannot read the dataFile of " + nameOf(goal), e);
        }
    }

    /** The phase, by its name in Maven 3. Maven 4 renames three of them, and has a part before and after each other one. */
    static String phaseOf(MojoExecution goal) {
        return String.valueOf(goal.getLifecyclePhase())
                .replaceFirst("\\[.*]$", "")
                .replace("before:integration-test", "pre-integration-test")
                .replace("after:integration-test", "post-integration-test")
                .replace("before:package", "prepare-package")
                .replaceFirst("^after:", "");
    }

    static String nameOf(MojoExecution goal) {
        return goal.getMojoDescriptor().getPluginDescriptor().getGoalPrefix() + ":" + goal.getGoal();
    }

    /** A module's name depends on the whole reactor, and not on the modules that {@code -pl} has chosen. */
    static String moduleOf(MavenProject project, MavenSession session) {
        String name = project.getArtifactId();
        long namesakes = session.getAllProjects().stream()
                .filter(other -> other.getArtifactId().equals(name))
                .count();
        return namesakes <= 1 ? name : project.getGroupId() + ":" + name;
    }

    /** Whether another module of this build depends on this one. */
    static boolean isNeeded(MavenProject project, MavenSession session) {
        return !session.getProjectDependencyGraph()
                .getDownstreamProjects(project, false)
                .isEmpty();
    }

    /** Returns why the goal failed, or null. The executor's method has a third parameter in Maven 3, and none in Maven 4. */
    static @Nullable String run(MojoExecution goal, MavenProject project, MavenSession session, MojoExecutor executor) {
        session.setCurrentProject(project);
        List<MojoExecution> plan = new ArrayList<>(Collections.singleton(goal));
        try {
            for (Method method : MojoExecutor.class.getMethods()) {
                Class<?>[] types = method.getParameterTypes();
                if (method.getName().equals("execute") && types.length == 3 && types[1] == List.class) {
                    Object index = types[2].getConstructor(List.class).newInstance(session.getProjects());
                    method.invoke(executor, session, plan, index);
                    return null;
                }
            }
            MojoExecutor.class
                    .getMethod("execute", MavenSession.class, List.class)
                    .invoke(executor, session, plan);
            return null;
        } catch (InvocationTargetException e) {
            return TestGoals.messageOf(causeOf(requireNonNull(e.getCause())));
        } catch (ReflectiveOperationException e) {
            return "this Maven cannot run a single goal for Salvo: " + e;
        }
    }

    /** Maven wraps what a goal has thrown, and repeats its message after words of its own. */
    static Throwable causeOf(Throwable failure) {
        return failure instanceof LifecycleExecutionException && failure.getCause() != null
                ? failure.getCause()
                : failure;
    }
}
