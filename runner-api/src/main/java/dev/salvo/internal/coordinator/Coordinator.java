package dev.salvo.internal.coordinator;

import dev.salvo.Listener;
import dev.salvo.SalvoException;
import dev.salvo.Snapshot;
import dev.salvo.internal.concurrent.GuardedLoop;
import dev.salvo.internal.concurrent.RunGroup;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.output.Labels;
import dev.salvo.internal.output.Printers;
import dev.salvo.internal.output.Style;
import dev.salvo.internal.pool.Pool;
import dev.salvo.internal.schedule.EventLoop;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.RunState;
import dev.salvo.internal.schedule.Scheduler;
import dev.salvo.internal.schedule.policy.BufferLimit;
import dev.salvo.internal.schedule.policy.CpuSamples;
import dev.salvo.internal.schedule.policy.GroupLimits;
import dev.salvo.internal.schedule.policy.RunLast;
import dev.salvo.internal.schedule.policy.Teardown;
import dev.salvo.internal.stdin.Client;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Wires the scheduler, pool and output together, and owns their threads until closed. It is thread-safe. */
public final class Coordinator {
    private static final long LOOK_MILLIS = 200;

    private final PoolContext context;
    private final EventLoop loop = new EventLoop();
    private final Pool pool;
    private final Scheduler scheduler;

    private final CallbackThreads callbacks;

    private volatile Style style;
    private volatile Printers printers;

    // Guarded by this.
    private final Set<RunState> runs = new HashSet<>();
    private final Set<Runnable> onClose = new HashSet<>();
    private @Nullable Thread closer;
    private boolean loopStopped;

    public Coordinator(Settings settings, Style style, Environment caller) {
        this.context = new PoolContext(settings, caller);
        this.pool = new Pool(context, loop);
        this.scheduler = new Scheduler(loop, pool, settings.workers(), settings.concurrency());
        this.style = style;
        this.printers = new Printers(style, context.tempFolder(), caller);
        this.callbacks = new CallbackThreads(context.threads());
        if (style.heartbeat() != null) {
            loop.post(new Heartbeat(style.heartbeat(), loop, scheduler, printers, callbacks)::look);
        }
        context.threads().execute(() -> loop.run(scheduler::poolBroke));
    }

    /** Has later runs work for another client, and print in its style. No run may be open. */
    public void serve(Client client, Settings settings, Style other) {
        style = other;
        printers = new Printers(other, context.tempFolder(), client.environment());
        context.serve(client, settings);
    }

    public PoolContext context() {
        return context;
    }

    public Printers printers() {
        return printers;
    }

    public Style style() {
        return style;
    }

    public synchronized void requireOpen() {
        if (closer != null) {
            throw new IllegalStateException("this Salvo is closed");
        }
    }

    /** Throws {@link SalvoException} for the first thing that would keep these jobs from running. */
    public void check(List<JobSpec> jobs) {
        requireOpen();
        if (jobs.isEmpty()) {
            throw new SalvoException("nothing to run");
        }
        JobSpec checked = null;
        for (JobSpec job : jobs) {
            if (checked != null && job.differsOnlyInValuesFrom(checked)) {
                continue;
            }
            checked = job;
            Path directory = context.directory(job);
            if (directory != null && !Files.isDirectory(directory)) {
                throw new SalvoException("the working directory " + directory + " is not a folder");
            }
            job.kind().check(job, context);
        }
    }

    /** Also checks the job names that the rules and the display refer to. */
    public void check(List<JobSpec> jobs, RunRules rules) {
        check(jobs);
        rules.success().check(jobs);
        rules.policies().forEach(policy -> policy.check(context.settings().concurrency()));
        style.check(jobs);
    }

    /** Starts a user's run. Its output is printed, and its teardown jobs run after it. */
    public RunState start(
            List<JobSpec> jobs,
            RunRules rules,
            List<JobSpec> teardown,
            List<Listener> listeners,
            WorkerMessages messages,
            RunPlan.Role role) {
        check(jobs, rules);
        List<Listener> all = new ArrayList<>();
        if (!teardown.isEmpty()) {
            all.add(new Teardown(
                    teardown,
                    job -> submit(new RunPlan(
                            List.of(job),
                            RunRules.PLAIN,
                            List.of(printers.unadorned()),
                            messages,
                            false,
                            RunPlan.Role.TEARDOWN))));
        }
        all.addAll(listeners);
        List<JobSpec> labelled = Labels.distinct(jobs, context.caller().folder());
        return submit(new RunPlan(
                labelled,
                withGroupPolicies(withBufferLimit(rules), jobs),
                printers.forRun(labelled),
                all,
                messages,
                style.capture(),
                role,
                new RunGroup()));
    }

    private RunRules withGroupPolicies(RunRules rules, List<JobSpec> jobs) {
        for (JobSpec job : jobs) {
            if (job.kind().group() != null) {
                int cpus = Runtime.getRuntime().availableProcessors();
                return rules.with(List.of(
                        new GroupLimits(jobs, context.settings().concurrency(), cpus, new CpuSamples(cpus)),
                        new RunLast(jobs)));
            }
        }
        return rules;
    }

    /** Adds the buffer limit, if output is buffered or captured. */
    public RunRules withBufferLimit(RunRules rules) {
        return style.holdsOutput() ? rules.with(List.of(new BufferLimit(style.maxBuffer()))) : rules;
    }

    /** Starts a run as it is planned, without checking it. */
    public RunState submit(RunPlan plan) {
        RunState run;
        synchronized (this) {
            // While runs wind down, they may still start their teardown.
            if (!plan.isTeardown() || runs.isEmpty()) {
                requireOpen();
            }
            run = scheduler.submit(plan, callbacks);
            runs.add(run);
        }
        run.whenOver(() -> forget(run));
        return run;
    }

    /** Cancels the future if it is still open when the pool closes, or if the pool has closed. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
    public void cancelOnClose(CompletableFuture<?> future) {
        Runnable cancel = () -> future.cancel(true);
        boolean open;
        synchronized (this) {
            open = closer == null && onClose.add(cancel);
        }
        if (!open) {
            cancel.run();
        }
        future.whenComplete((value, failure) -> forget(cancel));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback handles both success and failure.
    public CompletableFuture<@Nullable Void> warmUp() {
        CompletableFuture<@Nullable Void> ready = new CompletableFuture<>();
        Consumer<@Nullable Throwable> tell = failure -> callbacks.execute(() -> {
            if (failure == null) {
                ready.complete(null);
            } else {
                ready.completeExceptionally(new IllegalStateException(ErrorMessages.explain(failure)));
            }
        });
        synchronized (this) {
            requireOpen();
            cancelOnClose(ready);
            new GuardedLoop(loop, tell).post(() -> pool.warmUp().whenComplete((none, failure) -> tell.accept(failure)));
        }
        return ready;
    }

    /** Any thread may wait for the scheduler's, since that one never runs the user's code. */
    public Snapshot snapshot() {
        CompletableFuture<Snapshot> taken = new CompletableFuture<>();
        synchronized (this) {
            if (loopStopped) {
                return new Snapshot(0, 0, 0);
            }
            loop.post(() -> taken.complete(new Snapshot(pool.size(), scheduler.runningJobs(), scheduler.queuedJobs())));
        }
        return taken.join();
    }

    public void whileSuspended(Runnable action) {
        loop.pauseClock();
        context.supervisor().suspend();
        try {
            action.run();
        } finally {
            context.supervisor().resume();
            loop.resumeClock();
        }
    }

    /** Closing waits for every callback, so it has a thread of its own, and a callback does not wait for that. */
    public void close() {
        Thread thread;
        synchronized (this) {
            if (closer == null) {
                runs.forEach(RunState::cancel);
                onClose.forEach(callbacks::execute);
                closer = new Thread(this::finishClosing, "salvo-close");
                closer.setDaemon(true);
                closer.start();
            }
            thread = closer;
        }
        if (!callbacks.includeCurrent()) {
            uninterruptibly(thread::join);
        }
    }

    private void finishClosing() {
        uninterruptibly(this::awaitRunsAndCallbacks);
        try {
            pool.close();
        } finally {
            synchronized (this) {
                loopStopped = true;
                loop.stop();
            }
            context.close();
        }
    }

    /** A callback in {@code System.exit} never returns, and waits for the shutdown hook that may be closing this pool. */
    private void awaitRunsAndCallbacks() throws InterruptedException {
        while (!(awaitRuns(LOOK_MILLIS) && callbacks.awaitIdle(LOOK_MILLIS))) {
            if (callbacks.areAllExiting() && snapshot().running() == 0) {
                return;
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
    private synchronized boolean awaitRuns(long millis) throws InterruptedException {
        if (!runs.isEmpty()) {
            wait(millis);
        }
        return runs.isEmpty();
    }

    private synchronized void forget(RunState run) {
        runs.remove(run);
        if (runs.isEmpty()) {
            notifyAll();
        }
    }

    private synchronized void forget(Runnable cancel) {
        onClose.remove(cancel);
    }

    private interface Wait {
        void run() throws InterruptedException;
    }

    private static void uninterruptibly(Wait wait) {
        boolean interrupted = false;
        for (boolean over = false; !over; ) {
            try {
                wait.run();
                over = true;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
