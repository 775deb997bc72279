package dev.salvo.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a JVM cannot change once started. Jobs with equal specs share warm agents.
 *
 * @param tenants tells apart agents whose jobs leave state behind on purpose; it is empty for scripts
 * @param compiler whether the agent only compiles, for others to run
 */
public record AgentSpec(
        Path javaHome,
        List<String> jvmOptions,
        @Nullable Path directory,
        Map<String, String> environment,
        String reuseGroup,
        boolean compiler) {

    /** The same kind of agent, somewhere else. */
    public AgentSpec movedTo(Path otherJavaHome, @Nullable Path otherDirectory, Map<String, String> otherEnvironment) {
        return new AgentSpec(otherJavaHome, jvmOptions, otherDirectory, otherEnvironment, reuseGroup, compiler);
    }

    /**
     * The agent that compiles for this one. It does so for several jobs at once, so their limit on the heap is not its
     * own.
     */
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
