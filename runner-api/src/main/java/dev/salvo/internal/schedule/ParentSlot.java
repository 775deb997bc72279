package dev.salvo.internal.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A running job's slot, which it lends to the runs that it starts, one at a time. They can therefore go on while it
 * waits for them in a full pool, and the number of agents grows with the depth of nesting alone.
 */
public final class ParentSlot {
    private final Set<RunState> askers = new LinkedHashSet<>();
    private @Nullable RunState borrower;

    void ask(RunState run) {
        askers.add(run);
    }

    /** Returns the run that is to launch on the slot now, or null if the slot is taken or nobody waits. */
    @Nullable
    RunState lend() {
        for (Iterator<RunState> runs = askers.iterator(); borrower == null && runs.hasNext(); ) {
            RunState run = runs.next();
            runs.remove();
            if (run.canLaunch()) {
                borrower = run;
                return run;
            }
        }
        return null;
    }

    /** Whether the run, whose attempt has ended, had this slot rather than one of the pool's. */
    boolean takeBack(RunState run) {
        boolean borrowed = run.equals(borrower);
        if (borrowed) {
            borrower = null;
        }
        return borrowed;
    }
}
