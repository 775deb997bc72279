package dev.salvo.internal.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.files.CompileCache;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which scripts have retired an agent. An agent takes twice as long to start as a plain JVM, so in a run of
 * many jobs such a script is better given the plain JVM. So is a lone script with libraries, since that JVM has an archive
 * of them.
 *
 * <p>Where the first scripts with some libraries all retire their agents, the libraries are the likely cause, and in a run
 * of many jobs most further scripts are spared the trial. That ends for good once a script with them keeps its agent.
 */
final class Retirements {
    private static final int TO_BLAME_LIBRARIES = 3;

    /** One in so many scripts tries an agent all the same. */
    private static final int SAMPLE = 8;

    private static final String KEPT = "kept";

    private final CompileCache cache;

    Retirements(CompileCache cache) {
        this.cache = cache;
    }

    /** Takes the outcome of a program that ran alone: why it retired its agent, or null if it did not. */
    void remember(Program program, @Nullable String why) {
        String identity = why == null ? null : program.identity();
        boolean isNew = identity != null && read("retirement", identity).isEmpty();
        if (identity != null && why != null) {
            write("retirement", identity, why);
        }
        String libraries = program.libraries();
        String reasons = libraries == null ? KEPT : read("libraries", libraries);
        if (libraries == null || reasons.equals(KEPT)) {
            return;
        }
        if (why == null) {
            write("libraries", libraries, KEPT);
        } else if (isNew && reasons.lines().count() < TO_BLAME_LIBRARIES) {
            write("libraries", libraries, reasons + why.replace('\n', ' ') + "\n");
        }
    }

    /** Why the program should have a fresh JVM, or null if it should run here. */
    @Nullable
    String whyFresh(Program program, Message.Offer offer) {
        String identity = program.scanResult().level() == IsolationLevel.SHARED ? null : program.identity();
        if (identity == null) {
            return null;
        }
        String libraries = program.libraries();
        String why = read("retirement", identity);
        if (!why.isEmpty()) {
            // In a warm JVM the property may come too late, so this is no matter of speed.
            boolean leaves = why.startsWith(LaunchProperties.CHANGED)
                    || offer.oneOfMany()
                    || (libraries != null && offer.canStartProcess());
            return leaves ? "in an earlier run " + why : null;
        }
        if (libraries == null || !offer.oneOfMany() || identity.hashCode() % SAMPLE == 0) {
            return null;
        }
        String[] reasons = read("libraries", libraries).split("\n", -1);
        return reasons.length > TO_BLAME_LIBRARIES
                ? "other scripts with its libraries retired their agents, one because " + reasons[0]
                : null;
    }

    private String read(String kind, String subject) {
        byte[] entry = cache.get(CompileCache.key(List.of(kind, subject)));
        return entry == null ? "" : new String(entry, UTF_8);
    }

    private void write(String kind, String subject, String text) {
        cache.put(CompileCache.key(List.of(kind, subject)), text.getBytes(UTF_8));
    }
}
