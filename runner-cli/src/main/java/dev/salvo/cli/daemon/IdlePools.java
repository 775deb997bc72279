package dev.salvo.cli.daemon;

import dev.salvo.Salvo;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.os.Environment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pools that wait for the next command. A command has its pool to itself, so those that overlap all make progress. */
final class IdlePools {
    private static final int MAX_AGENTS = 2 * Runtime.getRuntime().availableProcessors() + 4;

    /** Each may hold a warm Maven and some ready forks. */
    private static final int MAX_FOR_TESTS = 2;

    /** A pool's temporary folder is emptied only as it closes. */
    private static final int MAX_COMMANDS = 2000;

    /** The most recently used first. */
    private final Deque<Pool> idle = new ArrayDeque<>();

    /**
     * A pool and its history.
     *
     * @param project where its tests run, since what it knows of tests is about one project; null for a pool of scripts
     * @param agents how many it had after its last command
     */
    record Pool(Salvo salvo, @Nullable Environment project, int commands, int agents) {
        static Pool build(Salvo.Builder builder, @Nullable Environment project) {
            return new Pool(builder.build(), project, 0, 0);
        }

        boolean forTests() {
            return project != null;
        }

        boolean isFor(@Nullable Environment other) {
            return (project == null || other == null) ? Objects.equals(project, other) : project.isInFolderOf(other);
        }
    }

    /** Takes out a pool that is as the builder says, or builds one. */
    synchronized Pool take(Salvo.Builder builder, @Nullable Environment project) {
        for (Iterator<Pool> each = idle.iterator(); each.hasNext(); ) {
            Pool pool = each.next();
            if (pool.isFor(project) && LibraryAccess.fits(pool.salvo(), builder)) {
                each.remove();
                return pool;
            }
        }
        return Pool.build(builder, project);
    }

    /** Keeps the pool if it is worth it, and closes those for which there is then no room. */
    void giveBack(Pool used) {
        Pool pool = new Pool(
                used.salvo(),
                used.project(),
                used.commands() + 1,
                used.salvo().snapshot().agents());
        List<Pool> spare = new ArrayList<>();
        synchronized (this) {
            // Tests leave their statics in their agents.
            if (pool.commands() < MAX_COMMANDS && pool.agents() <= (pool.forTests() ? 0 : MAX_AGENTS)) {
                idle.addFirst(pool);
            } else {
                spare.add(pool);
            }
            idle.stream().filter(Pool::forTests).skip(MAX_FOR_TESTS).forEach(spare::add);
            idle.removeAll(spare);
            while (idle.stream().mapToInt(each -> Math.max(1, each.agents())).sum() > MAX_AGENTS) {
                spare.add(idle.removeLast());
            }
        }
        spare.forEach(each -> each.salvo().close());
    }

    synchronized void close() {
        idle.forEach(pool -> pool.salvo().close());
        idle.clear();
    }
}
