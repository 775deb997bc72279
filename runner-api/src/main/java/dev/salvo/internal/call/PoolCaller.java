package dev.salvo.internal.call;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.SalvoException;
import dev.salvo.internal.Coordinator;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.output.Printers;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.policy.TimeLimit;
import dev.salvo.internal.schedule.Correspondent;
import dev.salvo.internal.schedule.Hosting;
import dev.salvo.internal.schedule.LiveJob;
import dev.salvo.internal.schedule.Loan;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.Success;
import java.io.ObjectInputFilter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs each call as a run of one job. Calls that overlap are numbered and printed as the jobs of one run would be. */
public final class PoolCaller implements Caller {
    /** Calls may overlap for ever, so their numbers, which a printer remembers, start again after so many. */
    private static final int MOST_NUMBERED = 1_000_000;

    private final Coordinator coordinator;
    private final Printers printers;
    private final Duration killTimeout;
    private final Settings settings;
    private final @Nullable GuestFilter filter;

    // Guarded by this.
    private Listener printer = new Listener() {};
    private int numbered;
    private int open;

    public PoolCaller(
            Coordinator coordinator, Printers printers, Duration killTimeout, @Nullable ObjectInputFilter trusted) {
        this.coordinator = coordinator;
        this.printers = printers;
        this.killTimeout = killTimeout;
        this.settings = coordinator.workplace().settings();
        this.filter = settings.identity() == null ? null : new GuestFilter(trusted);
    }

    @Override
    public Runnable start(Request request, Replies replies) {
        return start(request, replies, null, 0);
    }

    @Override
    public Runnable start(JobSpec job, Briefing briefing, Replies replies) {
        return submit(job, null, null, live -> new Conversation(this, live, briefing, replies, 0), replies);
    }

    @Override
    public void check(JobSpec job) {
        coordinator.check(List.of(job));
    }

    @Override
    public int workers() {
        return settings.workers();
    }

    @Override
    public int concurrency() {
        return settings.concurrency();
    }

    @Override
    public @Nullable GuestFilter filter() {
        return filter;
    }

    /** The other end for a job of an ordinary run, whose notes go to its handle and the run's listeners. */
    public Correspondent correspondent(LiveJob job) {
        Replies toHandle = new Reading(loaderFor(job.spec()), filter, job.index(), 1) {
            @Override
            protected void result(int position, @Nullable Object value, @Nullable Throwable failure) {
                job.value(failure == null ? value : failure);
                if (failure != null) {
                    job.blame(
                            failure instanceof SalvoException
                                    ? String.valueOf(failure.getMessage())
                                    : "it threw " + failure);
                }
            }

            @Override
            protected void note(Supplier<Note> note) {
                job.tell(note.get());
            }

            @Override
            public void ended(Ending ending) {}
        };
        return new Conversation(this, job, Briefing.of(job.index()), toHandle, 0);
    }

    /** The loader that is to see the classes of what the job sends. */
    static ClassLoader loaderFor(JobSpec job) {
        return job.work() instanceof CallWork work ? work.tasks().loader() : Values.ownLoader();
    }

    Runnable start(Request request, Replies replies, @Nullable Loan loan, int depth) {
        return submit(
                CallWork.job(request.name(), request.count(), request.tasks()),
                request.timeout(),
                loan,
                live -> new Conversation(this, live, request.briefing(), replies, depth),
                replies);
    }

    private synchronized Runnable submit(
            JobSpec job,
            @Nullable Duration timeout,
            @Nullable Loan loan,
            Function<LiveJob, Correspondent> correspondents,
            Replies replies) {
        if (open == 0 || numbered == MOST_NUMBERED) {
            printer = printers.forRun();
            numbered = 0;
        }
        List<Policy> policies = new ArrayList<>(printers.policies());
        if (timeout != null) {
            policies.add(new TimeLimit(timeout, Signal.TERM));
        }
        List<Listener> listeners = List.of(new Follower(printer, replies));
        Run run = coordinator.submit(
                new RunPlan(List.of(job), policies, listeners, Success.ALL, killTimeout, 1, false, false, false),
                new Hosting(correspondents, Lane::message, numbered, loan, false));
        numbered++;
        open++;
        return run::cancel;
    }

    private synchronized void closeOne() {
        open--;
    }

    /** Takes turns with the other calls at their printer, and reports the end. */
    private final class Follower implements Listener {
        private final Listener shared;
        private final Replies replies;

        Follower(Listener shared, Replies replies) {
            this.shared = shared;
            this.replies = replies;
        }

        @Override
        public void output(JobHandle job, Stream stream, byte[] bytes) {
            synchronized (shared) {
                shared.output(job, stream, bytes);
            }
        }

        @Override
        public void finished(JobHandle job, Result result) {
            synchronized (shared) {
                shared.finished(job, result);
            }
        }

        @Override
        public void ended(@Nullable RunFailedException error, List<Result> results) {
            closeOne();
            replies.ended(Ending.of(error, results.get(0)));
        }
    }
}
