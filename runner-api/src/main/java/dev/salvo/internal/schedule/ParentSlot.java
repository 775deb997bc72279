package dev.salvo.internal.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A running task's slot, which its nested calls may use one at a time. They can therefore run while it waits for them
 * in a full pool, and the number of agents grows only with the depth of nesting.
 */
public final class ParentSlot {
    private final Set<RunState> waiting = new LinkedHashSet<>();
    private @Nullable RunState holder;

    void addWaiting(RunState run) {
        waiting.add(run);
    }

    /** Returns the run that is to launch on the slot now, or null if the slot is taken or nobody waits. */
    @Nullable
    RunState acquireForNext() {
        for (Iterator<RunState> runs = waiting.iterator(); holder == null && runs.hasNext(); ) {
            RunState run = runs.next();
            runs.remove();
            if (run.canLaunch()) {
                holder = run;
                return run;
            }
        }
        return null;
    }

    /** Releases the slot if the run holds it. False if the run had one of the pool's slots instead. */
    boolean release(RunState run) {
        boolean held = run.equals(holder);
        if (held) {
            holder = null;
        }
        return held;
    }
}
