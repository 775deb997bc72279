package dev.salvo.internal.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a JVM cannot change once started. Jobs with equal specs share warm agents.
 *
 * @param tenants tells apart agents whose jobs leave state behind on purpose; it is empty for scripts
 */
public record AgentSpec(
        Path javaHome,
        List<String> jvmOptions,
        @Nullable Path directory,
        Map<String, String> environment,
        String tenants) {

    /** The same as {@code equals}, which in a record takes some 20 ms to link on first use. */
    public boolean isSameAs(AgentSpec other) {
        return javaHome.equals(other.javaHome)
                && jvmOptions.equals(other.jvmOptions)
                && Objects.equals(directory, other.directory)
                && environment.equals(other.environment)
                && tenants.equals(other.tenants);
    }
}
