package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One try at a job. The launcher reports to it and policies act on it, all on the scheduler's thread. */
public final class Attempt {
    private final LiveRun run;
    private final LiveJob job;
    private final int number;
    private final List<Runnable> timers = new ArrayList<>(0);
    private Execution execution = signal -> {};
    private @Nullable Start start;
    private @Nullable Stop stop;
    private long writtenOut;
    private long writtenErr;
    private volatile boolean over;

    Attempt(LiveRun run, LiveJob job, int number) {
        this.run = run;
        this.job = job;
        this.number = number;
    }

    public JobSpec spec() {
        return job.spec();
    }

    /** Whether its run has many different sources. */
    public boolean isOneOfManySources() {
        return run.hasManySources();
    }

    public boolean isOneOfManyJobs() {
        return run.plan().jobs().size() >= LiveRun.MANY;
    }

    public LookAhead lookAhead() {
        return run.lookAhead();
    }

    public JobStdin stdin() {
        return job.input();
    }

    /** How many bytes of the stream have passed so far. */
    public long written(Listener.Stream stream) {
        return stream == Listener.Stream.OUT ? writtenOut : writtenErr;
    }

    /** Runs the task after a delay, unless the attempt has ended by then. */
    public void after(Duration delay, Runnable task) {
        timers.add(run.loop().after(delay, task));
    }

    /** Signals the attempt, and kills it if that is not enough. The first reason stands. */
    public void stop(Stop why) {
        if (stop == null) {
            stop = why;
            after(run.plan().killTimeout(), () -> execution.signal(Signal.KILL));
            execution.signal(why.signal());
        } else if (why.signal() == Signal.KILL) {
            execution.signal(Signal.KILL);
        }
    }

    public void started(Start how) {
        start = how;
        job.started(this, how);
        run.plan().policies().forEach(policy -> policy.started(this));
    }

    /** Adds to the reason for the attempt's isolation that it cost an agent, so that a user can see what is slow. */
    public void retiredItsAgent(String why) {
        Start was = requireNonNull(start);
        start = new Start(
                was.pid(),
                was.isolation(),
                was.why() + "; the agent retired because " + why,
                was.cached(),
                was.at(),
                was.nanoTime());
    }

    public void output(Listener.Stream stream, byte[] bytes) {
        if (over) {
            return;
        }
        int passing = bytes.length;
        for (Policy policy : run.plan().policies()) {
            passing = policy.output(this, stream, passing);
        }
        if (stream == Listener.Stream.OUT) {
            writtenOut += passing;
        } else {
            writtenErr += passing;
        }
        byte[] passed = passing == bytes.length ? bytes : Arrays.copyOf(bytes, passing);
        deliver(bytes.length, () -> {
            if (passed.length > 0) {
                job.output(stream, passed);
            }
        });
    }

    public void data(byte[] bytes) {
        if (!over) {
            deliver(bytes.length, () -> spec().work().receive(job, bytes));
        }
    }

    public void noted(byte[] note) {
        if (!over) {
            deliver(note.length, () -> job.noted(note));
        }
    }

    public void ended(Outcome outcome) {
        over = true;
        timers.forEach(Runnable::run);
        job.attemptEnded(
                JobResult.of(job.index(), spec(), number, start, outcome, stop), stop != null && stop.collateral());
    }

    void launch(Launcher launcher, boolean crowded) {
        execution = launcher.launch(this, crowded);
    }

    void send(byte[] data) {
        execution.send(data);
    }

    private void deliver(int size, Runnable delivery) {
        run.events().post(size, () -> {
            run.events().guarded(delivery);
            if (over) {
                return;
            }
            run.post(() -> {
                if (!over) {
                    execution.consumed(size);
                }
            });
        });
    }
}
