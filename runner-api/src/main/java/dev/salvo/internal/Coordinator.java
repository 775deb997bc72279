package dev.salvo.internal;

import dev.salvo.SalvoException;
import dev.salvo.internal.launch.Dispatcher;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.EventLoop;
import dev.salvo.internal.schedule.Hosting;
import dev.salvo.internal.schedule.LiveRun;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.Scheduler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Joins the stages together, and owns their threads, from the first run until it is closed. */
public final class Coordinator {

    private final Workplace workplace;
    private final EventLoop loop;
    private final Dispatcher dispatcher;
    private final Scheduler scheduler;
    private final Set<LiveRun> runs = new HashSet<>();
    private boolean closing;

    public Coordinator(Settings settings) {
        workplace = new Workplace(settings);
        loop = new EventLoop();
        dispatcher = new Dispatcher(workplace, loop);
        scheduler = new Scheduler(loop, dispatcher, settings.workers(), settings.concurrency());
        workplace.threads().execute(loop);
    }

    public Workplace workplace() {
        return workplace;
    }

    /** Throws {@link SalvoException} for the first thing that would keep these jobs from running. */
    public void check(List<JobSpec> jobs) {
        if (jobs.isEmpty()) {
            throw new SalvoException("nothing to run");
        }

        for (JobSpec job : jobs) {
            Path directory = workplace.directory(job);
            if (directory != null && !Files.isDirectory(directory)) {
                throw new SalvoException("the working directory " + directory + " is not a folder");
            }
            job.work().check(job, workplace);
        }
    }

    public LiveRun submit(RunPlan plan) {
        return submit(plan, Hosting.NONE);
    }

    public LiveRun submit(RunPlan plan, Hosting hosting) {
        LiveRun run = new LiveRun(plan, hosting, scheduler, workplace.threads());
        synchronized (this) {
            // While runs wind down, they may still start their teardown.
            if (closing && !(plan.nested() && !runs.isEmpty())) {
                throw new IllegalStateException("this Salvo is closed");
            }
            runs.add(run);
            loop.post(() -> scheduler.submit(run));
        }
        run.whenOver(() -> forget(run));
        return run;
    }

    public void close() {
        List<LiveRun> open;
        synchronized (this) {
            if (closing) {
                return;
            }
            closing = true;
            open = List.copyOf(runs);
        }
        open.forEach(LiveRun::cancel);
        open.forEach(LiveRun::awaitUnlessListening);
        dispatcher.close();
        loop.stop();
        workplace.close();
    }

    private synchronized void forget(LiveRun run) {
        runs.remove(run);
    }
}
