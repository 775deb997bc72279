package dev.salvo.internal.kind.test;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JVM that a set of test classes needs.
 *
 * @param directory its working directory, or null for the pool's
 * @param reusable whether one JVM may run several classes
 * @param version changes with the files on the class path, whose old classes a warm agent would still have
 */
record Fork(
        Path javaHome,
        List<String> jvmOptions,
        List<Path> classPath,
        @Nullable Path directory,
        Map<String, String> environment,
        boolean reusable,
        String version) {
    /** By default, JIT-compiling JUnit's start-up takes over half as long as running it, delaying the first class. */
    private static final List<String> DELAYED_JIT = List.of(
            "-XX:Tier3InvocationThreshold=1500",
            "-XX:Tier3MinInvocationThreshold=750",
            "-XX:Tier3CompileThreshold=15000");

    /** One that has only the pool's working directory and environment. */
    static Fork plain(Path javaHome, List<String> jvmOptions, List<Path> classPath) {
        return new Fork(javaHome, jvmOptions, classPath, null, Map.of(), true, "");
    }

    Fork with(List<Path> otherClassPath, String otherVersion) {
        return new Fork(javaHome, jvmOptions, otherClassPath, directory, environment, reusable, otherVersion);
    }

    /** What the user set for the job or the pool wins over what a project asks for. */
    AgentSpec agent(JobSpec job, PoolContext context) {
        List<String> options = new ArrayList<>(DELAYED_JIT);
        options.add("-ea");
        options.addAll(jvmOptions);
        AgentSpec agent = context.agent(job, javaHome, options, "tests " + version);
        Map<String, String> variables = new HashMap<>(environment);
        variables.putAll(agent.environment());
        Path folder = job.directory() == null && directory != null ? directory : agent.directory();
        return agent.movedTo(javaHome, folder, variables);
    }
}
