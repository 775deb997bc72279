package dev.salvo.internal.job;

import dev.salvo.internal.os.Environment;
import java.nio.file.Path;
import java.util.List;

/**
 * The JVM that a job needs. Jobs with equal specs share warm agents.
 *
 * @param reuseGroup separates agents whose jobs leave state behind on purpose; it is empty for scripts
 * @param compiler whether the agent only compiles, for others to run
 */
public record AgentSpec(
        Path javaHome, List<String> jvmOptions, Environment environment, String reuseGroup, boolean compiler) {

    public AgentSpec in(Environment other) {
        return new AgentSpec(javaHome, jvmOptions, other, reuseGroup, compiler);
    }

    /** The spec of the agent that compiles for this one. It serves many jobs at once, so drops heap options. */
    public AgentSpec asCompiler() {
        List<String> options =
                jvmOptions.stream().filter(option -> !option.startsWith("-Xm")).toList();
        return new AgentSpec(javaHome, options, environment, reuseGroup, true);
    }

    /** The same as {@code equals}, which in a record takes some 20 ms to link on first use. */
    public boolean isSameAs(AgentSpec other) {
        return compiler == other.compiler
                && javaHome.equals(other.javaHome)
                && jvmOptions.equals(other.jvmOptions)
                && environment.equals(other.environment)
                && reuseGroup.equals(other.reuseGroup);
    }
}
