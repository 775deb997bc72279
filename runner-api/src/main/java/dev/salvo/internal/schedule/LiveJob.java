package dev.salvo.internal.schedule;

import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Mailbox;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job within a run, over all its attempts. Its public methods are for any thread; the rest are the scheduler's. */
public final class LiveJob implements Mailbox {
    private final LiveRun run;
    private final int index;
    private final JobSpec spec;
    private final JobStdin stdin;
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile State state = State.WAITING;
    private volatile @Nullable Start start;
    private volatile @Nullable JobResult last;
    private volatile @Nullable Object value;
    private volatile @Nullable Captured captured;

    private final Mail mail = new Mail();

    // These two belong to the deliveries.
    private @Nullable Correspondent correspondent;
    private @Nullable String fault;

    private int attempts;
    private @Nullable Attempt attempt;
    private Runnable cancelRestart = () -> {};
    private final List<byte[]> unsent = new ArrayList<>(0);

    LiveJob(LiveRun run, int index, JobSpec spec) {
        this.run = run;
        this.index = index;
        this.spec = spec;
        this.stdin = JobStdin.of(spec.input());
    }

    public JobSpec spec() {
        return spec;
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public State state() {
        return state;
    }

    @Override
    public OptionalLong pid() {
        Start started = start;
        return started == null ? OptionalLong.empty() : OptionalLong.of(started.pid());
    }

    @Override
    public Optional<Instant> startedAt() {
        return Optional.ofNullable(start).map(Start::at);
    }

    @Override
    public Duration elapsed() {
        Start started = start;
        JobResult ended = last;
        if (state == State.RUNNING && started != null) {
            return Duration.ofNanos(System.nanoTime() - started.nanoTime());
        }
        return ended == null ? Duration.ZERO : ended.duration();
    }

    @Override
    public CompletableFuture<Result> result() {
        return result.copy();
    }

    @Override
    public OutputStream stdin() {
        if (spec.input() != Job.Input.PIPE) {
            throw new IllegalStateException(name() + " was not started with Job.Input.PIPE");
        }
        return stdin;
    }

    @Override
    public String stdout() {
        return captured().text(Listener.Stream.OUT);
    }

    @Override
    public String stderr() {
        return captured().text(Listener.Stream.ERR);
    }

    @Override
    public void kill(String signal) {
        Stop stop = Stop.requested(Signal.named(signal));
        run.post(() -> stop(stop));
    }

    @Override
    public void send(Object message) {
        sendData(run.hosting().messages().apply(Objects.requireNonNull(message, "null cannot be sent")));
    }

    @Override
    public @Nullable Object receive() throws InterruptedException {
        return mail.take(!run.events().isDelivering());
    }

    @Override
    public void sendData(byte[] data) {
        run.post(() -> {
            if (state == State.RUNNING && attempt != null) {
                attempt.send(data);
            } else if (state == State.WAITING) {
                unsent.add(data);
            }
        });
    }

    @Override
    public @Nullable Object value() {
        return value;
    }

    @Override
    public void value(@Nullable Object given) {
        value = given;
    }

    /** Runs a task after a delay, in turn with the calls to the run's listeners. */
    public void deliverLater(Duration delay, Runnable task) {
        run.post(() -> run.loop().after(delay, () -> run.events().post(0, task)));
    }

    /** Passes on a note of the job's. It is called within a delivery, as are the next two. */
    public void tell(Note note) {
        if (note.kind() == Note.Kind.SEND) {
            mail.add(note.value());
        }
        run.events().tell(listener -> listener.noted(this, note));
    }

    /** Makes the attempt fail for this reason, even if it has already exited with 0. */
    public void blame(String reason) {
        fault = fault != null ? fault : reason;
    }

    /** Also stops it. */
    public void fail(String reason) {
        blame(reason);
        run.post(() -> stop(new Stop(Result.Status.FAILED, Signal.TERM, reason, false)));
    }

    void noted(byte[] note) {
        if (correspondent == null) {
            correspondent = run.hosting().correspondents().apply(this);
        }
        correspondent.receive(note);
    }

    /** Ends an attempt's notes, within a delivery, and gives its result what they held. */
    private Result concluded(JobResult ended) {
        if (correspondent != null) {
            correspondent.end();
            correspondent = null;
        }
        return ended.withValue(value).blamed(fault);
    }

    private Captured captured() {
        if (!run.plan().capture()) {
            throw new IllegalStateException("output is kept only with Display.capture(true)");
        }
        return Objects.requireNonNullElseGet(captured, Captured::new);
    }

    JobStdin input() {
        return stdin;
    }

    void launch(Launcher launcher, boolean crowded) {
        attempt = new Attempt(run, this, ++attempts);
        attempt.launch(launcher, crowded);
    }

    void started(Attempt current, Start how) {
        start = how;
        state = State.RUNNING;
        unsent.forEach(current::send);
        unsent.clear();
        // A first attempt has nothing to reset, so a call is spared the waking of a thread.
        if (attempts == 1 && !run.hosting().watched()) {
            return;
        }
        run.events().post(0, () -> {
            value = null;
            fault = null;
            captured = run.plan().capture() ? new Captured() : null;
            run.events().tell(listener -> listener.started(this));
        });
    }

    /** Called within a delivery. */
    void output(Listener.Stream stream, byte[] bytes) {
        Captured kept = captured;
        if (kept != null) {
            kept.add(stream, bytes);
        }
        run.events().tell(listener -> listener.output(this, stream, bytes));
    }

    void attemptEnded(JobResult ended, boolean collateral) {
        attempt = null;
        stdin.withdraw();
        // A restart that was stopped before it began changes nothing about how the job ended.
        JobResult before = last;
        run.attemptEnded(this, ended.status() == Result.Status.SKIPPED && before != null ? before : ended, collateral);
    }

    void restartAfter(Duration delay, JobResult failed, Runnable requeue) {
        last = failed;
        state = State.WAITING;
        run.events().post(0, () -> {
            Result valued = concluded(failed);
            run.events().tell(listener -> listener.restarting(this, valued));
        });
        cancelRestart = run.loop().after(delay, requeue);
    }

    void stop(Stop stop) {
        if (attempt != null) {
            attempt.stop(stop);
        } else if (state != State.FINISHED) {
            cancelRestart.run();
            JobResult before = last;
            run.finish(this, before != null ? before : JobResult.skipped(index, spec, stop), false);
        }
    }

    /** The result gets its value on the listeners' side, after all the data that the job sent. */
    void finish(JobResult ended, Consumer<Result> record) {
        last = ended;
        state = State.FINISHED;
        stdin.discard();
        run.events().post(0, () -> {
            Result valued = concluded(ended);
            mail.end();
            record.accept(valued);
            run.events().tell(listener -> listener.finished(this, valued));
            result.complete(valued);
        });
    }
}
