package dev.salvo.internal.coordinator;

import dev.salvo.Listener;
import dev.salvo.Run;
import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Labels;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.output.Printers;
import dev.salvo.internal.output.Style;
import dev.salvo.internal.pool.Pool;
import dev.salvo.internal.schedule.EventLoop;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.RunState;
import dev.salvo.internal.schedule.Scheduler;
import dev.salvo.internal.schedule.policy.BufferLimit;
import dev.salvo.internal.schedule.policy.Teardown;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Wires the scheduler, pool and output together, and owns their threads until closed. It is thread-safe. */
public final class Coordinator {
    private final PoolContext context;
    private final EventLoop loop = new EventLoop();
    private final Pool pool;
    private final Scheduler scheduler;
    private final Style style;
    private final Printers printers;
    private final Set<RunState> runs = new HashSet<>();
    private boolean closing;

    public Coordinator(Settings settings, Style style) {
        this.context = new PoolContext(settings);
        this.pool = new Pool(context, loop);
        this.scheduler = new Scheduler(loop, pool, settings.workers(), settings.concurrency());
        this.style = style;
        this.printers = new Printers(style, context.tempFolder());
        context.threads().execute(loop);
    }

    public PoolContext context() {
        return context;
    }

    public Printers printers() {
        return printers;
    }

    /** Throws {@link SalvoException} for the first thing that would keep these jobs from running. */
    public void check(List<JobSpec> jobs) {
        if (jobs.isEmpty()) {
            throw new SalvoException("nothing to run");
        }
        for (JobSpec job : jobs) {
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
        style.check(jobs);
    }

    /** Starts a user's run. Its output is printed, and its teardown jobs run after it. */
    public Run start(
            List<JobSpec> jobs,
            RunRules rules,
            List<JobSpec> teardown,
            List<Listener> listeners,
            WorkerMessages messages) {
        check(jobs, rules);
        List<Listener> all = new ArrayList<>(List.of(printers.forRun()));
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
        return submit(new RunPlan(
                Labels.distinct(jobs), withBufferLimit(rules), all, messages, style.capture(), RunPlan.Role.ORDINARY));
    }

    /** Adds the buffer limit, if output is buffered or captured. */
    public RunRules withBufferLimit(RunRules rules) {
        return style.holdsOutput() ? rules.with(List.of(new BufferLimit(style.maxBuffer()))) : rules;
    }

    /** Starts a run as it is planned, without checking it. */
    public Run submit(RunPlan plan) {
        RunState run;
        synchronized (this) {
            // While runs wind down, they may still start their teardown.
            if (closing && !(plan.isTeardown() && !runs.isEmpty())) {
                throw new IllegalStateException("this Salvo is closed");
            }
            run = scheduler.submit(plan, context.threads());
            runs.add(run);
        }
        run.whenOver(() -> forget(run));
        return run;
    }

    public void close() {
        List<RunState> open;
        synchronized (this) {
            if (closing) {
                return;
            }
            closing = true;
            open = List.copyOf(runs);
        }
        open.forEach(RunState::cancel);
        open.forEach(RunState::awaitUnlessListening);
        pool.close();
        loop.stop();
        context.close();
    }

    private synchronized void forget(RunState run) {
        runs.remove(run);
    }
}
