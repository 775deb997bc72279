package dev.salvo.internal.job;

import dev.salvo.internal.os.Identity;
import dev.salvo.internal.os.Jdk;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a pool was built with; {@code Salvo.Builder} describes each part.
 *
 * @param command what runs scripts instead of Java, or null
 * @param idleTimeout null to keep agents until the pool is closed
 * @param temporaryFolder the caller's {@code TMPDIR}, or nothing. A pool must not serve others from there, since it may go
 */
public record Settings(
        int workers,
        int concurrency,
        boolean fresh,
        boolean freshStatics,
        @Nullable Identity identity,
        @Nullable List<String> command,
        @Nullable Path directory,
        Map<String, String> environment,
        List<String> jvmOptions,
        @Nullable String classPath,
        Path cacheDirectory,
        boolean cache,
        boolean offline,
        @Nullable Duration idleTimeout,
        Jdk jdk,
        Limits limits,
        String temporaryFolder) {

    /** The same without what a pool can change from one command to the next. */
    public Settings fixedPart() {
        return new Settings(
                workers,
                concurrency,
                fresh,
                freshStatics,
                identity,
                command,
                null,
                Map.of(),
                jvmOptions,
                classPath,
                cacheDirectory,
                cache,
                offline,
                idleTimeout,
                jdk,
                limits,
                temporaryFolder);
    }
}
