package dev.salvo.internal.testing.maven;

import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.testing.maven.observer.BuildFiles;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one Maven that a pool keeps between builds, with what it must not outlive. It is thread-safe. */
final class WarmMaven {
    private @Nullable Kept kept;

    /** Why the last Maven was not kept, or null. */
    private @Nullable String whyNone;

    /**
     * A Maven between two builds.
     *
     * @param remembered the files that it may not read again, as it first found them
     * @param expiry when it would ask a repository for new versions
     */
    record Kept(MavenProcess process, BuildIdentity identity, BuildFiles remembered, Instant expiry) {}

    static WarmMaven of(PoolContext context) {
        return context.service(WarmMaven.class, unused -> new WarmMaven());
    }

    /** Takes a Maven whose build is over. It cleans up while no one needs it. */
    synchronized void keep(Kept next) {
        if (kept != null) {
            kept.process.close();
        }
        next.process.endBuild();
        kept = next;
    }

    synchronized void noteNotKept(String why) {
        whyNone = why;
    }

    /** Hands out the Maven if it would build as a new one does. Otherwise it ends it, gives the reason and returns null. */
    synchronized @Nullable Kept take(BuildIdentity identity, Path project, Consumer<String> onDoubt)
            throws InterruptedException {
        Kept last = kept;
        String doubt = last == null ? whyNone : doubtAbout(last, identity, project);
        kept = null;
        whyNone = null;
        if (doubt == null) {
            return last;
        }
        if (last != null) {
            last.process.close();
        }
        onDoubt.accept(doubt);
        return null;
    }

    private static @Nullable String doubtAbout(Kept maven, BuildIdentity identity, Path project)
            throws InterruptedException {
        String change = identity.changeSince(maven.identity);
        if (change != null) {
            return change;
        } else if (Instant.now().isAfter(maven.expiry)) {
            return "Maven looks for new versions daily";
        }
        Changes changes = maven.remembered.all().changes();
        String why = changes.isEmpty() ? maven.process.awaitClosed() : changes.describe(project);
        return why == null && maven.process.hasChildren() ? "a goal after the tests has left a process running" : why;
    }
}
