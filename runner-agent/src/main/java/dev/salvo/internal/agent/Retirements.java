package dev.salvo.internal.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.files.CompileCache;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which scripts have retired an agent. An agent takes twice as long to start as a plain JVM, so in a run of
 * many jobs such a script is better given the plain JVM.
 */
final class Retirements {
    private final CompileCache cache;

    Retirements(CompileCache cache) {
        this.cache = cache;
    }

    void remember(Program program, String why) {
        String identity = program.identity();
        if (identity != null) {
            cache.put(key(identity), why.getBytes(UTF_8));
        }
    }

    /** Why the program should have a fresh JVM, or null if it should run here. */
    @Nullable
    String whyFresh(Program program, boolean oneOfMany) {
        String identity = program.scanResult().level() == IsolationLevel.SHARED ? null : program.identity();
        byte[] entry = identity == null ? null : cache.get(key(identity));
        String why = entry == null ? null : new String(entry, UTF_8);
        // In a warm JVM the property may come too late, so this is no matter of speed.
        return why != null && (oneOfMany || why.startsWith(LaunchProperties.CHANGED))
                ? "in an earlier run " + why
                : null;
    }

    private static String key(String identity) {
        return CompileCache.key(List.of("retirement", identity));
    }
}
