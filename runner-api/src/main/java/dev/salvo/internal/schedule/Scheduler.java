package dev.salvo.internal.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Gives each free slot to the next waiting job, earlier runs first. */
public final class Scheduler {
    private final Loop loop;
    private final Launcher launcher;
    private final int workers;
    private final int concurrency;
    private final Set<LiveRun> waiting = new LinkedHashSet<>();
    private final Set<LiveRun> nested = new LinkedHashSet<>();
    private int busy;
    private long unfinished;

    public Scheduler(Loop loop, Launcher launcher, int workers, int concurrency) {
        this.loop = loop;
        this.launcher = launcher;
        this.workers = workers;
        this.concurrency = concurrency;
    }

    public void submit(LiveRun run) {
        unfinished += run.plan().jobs().size();
        run.crowded(run.plan().mayShare() && Math.min(concurrency, unfinished) > workers);
        offer(run);
    }

    Loop loop() {
        return loop;
    }

    /** Notes that the run may have a job to start. */
    void offer(LiveRun run) {
        (run.plan().nested() ? nested : waiting).add(run);
        Loan loan = run.hosting().loan();
        if (loan != null) {
            loan.ask(run);
            launchOn(loan);
        }
        fill();
    }

    void attemptEnded(LiveRun run) {
        Loan loan = run.hosting().loan();
        if (loan != null && loan.takeBack(run)) {
            launchOn(loan);
        } else if (!run.plan().nested()) {
            busy--;
        }
    }

    private void launchOn(Loan loan) {
        LiveRun borrower = loan.lend();
        if (borrower != null) {
            waiting.remove(borrower);
            borrower.launchNext(launcher);
        }
    }

    void jobFinished() {
        unfinished--;
    }

    void fill() {
        nested.removeIf(run -> {
            while (run.canLaunch()) {
                run.launchNext(launcher);
            }
            return !run.hasWaiting();
        });
        for (Iterator<LiveRun> runs = waiting.iterator(); busy < concurrency && runs.hasNext(); ) {
            LiveRun run = runs.next();
            for (; busy < concurrency && run.canLaunch(); busy++) {
                run.launchNext(launcher);
            }
            if (!run.hasWaiting()) {
                runs.remove();
            }
        }
    }
}
