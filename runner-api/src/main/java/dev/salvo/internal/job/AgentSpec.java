package dev.salvo.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are fixed when an agent's JVM starts. Jobs with equal specs share warm agents.
 *
 * @param reuseGroup separates agents whose jobs leave state behind on purpose; it is empty for scripts
 * @param compiler whether the agent only compiles, for others to run
 */
public record AgentSpec(
        Path javaHome,
        List<String> jvmOptions,
        @Nullable Path directory,
        Map<String, String> environment,
        String reuseGroup,
        boolean compiler) {

    /** A copy with another JDK, working directory and environment. */
    public AgentSpec movedTo(Path otherJavaHome, @Nullable Path otherDirectory, Map<String, String> otherEnvironment) {
        return new AgentSpec(otherJavaHome, jvmOptions, otherDirectory, otherEnvironment, reuseGroup, compiler);
    }

    /** The spec of the agent that compiles for this one. It serves many jobs at once, so drops heap options. */
    public AgentSpec asCompiler() {
        List<String> options =
                jvmOptions.stream().filter(option -> !option.startsWith("-Xm")).toList();
        return new AgentSpec(javaHome, options, directory, environment, reuseGroup, true);
    }

    /** The same as {@code equals}, which in a record takes some 20 ms to link on first use. */
    public boolean isSameAs(AgentSpec other) {
        return compiler == other.compiler
                && javaHome.equals(other.javaHome)
                && jvmOptions.equals(other.jvmOptions)
                && Objects.equals(directory, other.directory)
                && environment.equals(other.environment)
                && reuseGroup.equals(other.reuseGroup);
    }
}
