package dev.salvo.internal.schedule;

import dev.salvo.internal.concurrent.RunGroup;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Gives each free slot to the run whose turn it is. It is confined to the scheduler's thread. */
final class Slots {
    private final int concurrency;
    private final Set<JobState> running;
    private final Consumer<RunState> launchNext;
    private final SlotQueue waiting = new SlotQueue();
    private final Set<RunState> teardowns = new LinkedHashSet<>();
    private final ExtraSlots extraSlots;
    private int busy;

    /**
     * @param running the scheduler's jobs that have a slot, which are only read here
     * @param launchNext launches a run's next job, and calls {@link #took} for it
     */
    Slots(int concurrency, Set<JobState> running, Consumer<RunState> launchNext) {
        this.concurrency = concurrency;
        this.running = running;
        this.launchNext = launchNext;
        this.extraSlots = new ExtraSlots(waiting, concurrency);
    }

    /** Notes that the run may have a job to start. */
    void enqueue(RunState run) {
        if (run.plan.isTeardown()) {
            teardowns.add(run);
        } else if (run.hasWaiting()) {
            waiting.add(run);
        }
        ParentSlot parent = run.plan.parentSlot();
        if (parent != null) {
            parent.addWaiting(run);
            launchOn(parent);
        }
        fill();
    }

    void fill() {
        teardowns.removeIf(run -> {
            while (run.canLaunch()) {
                launchNext.accept(run);
            }
            return !run.hasWaiting();
        });
        for (RunState run; (run = busy < concurrency ? waiting.next() : extraSlots.next(running)) != null; busy++) {
            launchNext.accept(run);
        }
    }

    void took(RunState run) {
        waiting.took(run);
    }

    void release(RunState run) {
        waiting.released(run);
        ParentSlot parent = run.plan.parentSlot();
        if (parent != null && parent.release(run)) {
            launchOn(parent);
        } else if (!run.plan.isTeardown()) {
            busy--;
        }
    }

    void forget(RunState run) {
        waiting.remove(run);
    }

    void addWaiter(RunGroup group) {
        extraSlots.addWaiter(group);
    }

    private void launchOn(ParentSlot slot) {
        RunState holder = slot.acquireForNext();
        if (holder != null) {
            launchNext.accept(holder);
        }
    }
}
