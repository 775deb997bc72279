package dev.salvo.internal.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A running job's slot, which it lends to the runs that it starts, one at a time. They can therefore go on while it
 * waits for them in a full pool, and the number of agents grows with the depth of nesting alone.
 */
public final class Loan {
    private final Set<LiveRun> askers = new LinkedHashSet<>();
    private @Nullable LiveRun borrower;

    void ask(LiveRun run) {
        askers.add(run);
    }

    /** Returns the run that is to launch on the slot now, or null if the slot is taken or nobody waits. */
    @Nullable
    LiveRun lend() {
        for (Iterator<LiveRun> runs = askers.iterator(); borrower == null && runs.hasNext(); ) {
            LiveRun run = runs.next();
            runs.remove();
            if (run.canLaunch()) {
                borrower = run;
                return run;
            }
        }
        return null;
    }

    /** Whether the run, whose attempt has ended, had this slot rather than one of the pool's. */
    boolean takeBack(LiveRun run) {
        boolean borrowed = run.equals(borrower);
        if (borrowed) {
            borrower = null;
        }
        return borrowed;
    }
}
