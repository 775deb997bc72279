package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.job.InputSource;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.JobStdin;
import dev.salvo.internal.job.NoteReceiver;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.Start;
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

/**
 * A job within a run, over all its attempts. It is the job's public handle, which any thread may use. The {@link Scheduler}
 * changes it, and it tells the run's listeners of each change.
 */
final class JobState implements RunningJob {
    private final int index;
    private final JobSpec spec;
    private final RunState run;
    private final RunPlan plan;
    private final ListenerQueue listeners;
    private final Requests requests;
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private final MessageQueue messages = new MessageQueue();
    private volatile State state = State.WAITING;
    private volatile @Nullable Start start;
    private volatile @Nullable JobResult last;
    private volatile @Nullable Object value;
    private volatile @Nullable CapturedOutput captured;

    // Confined to the listeners' thread.
    private @Nullable NoteReceiver noteReceiver;
    private @Nullable String error;

    // Confined to the scheduler's thread.
    final JobStdin input;
    final List<byte[]> unsent = new ArrayList<>(0);
    int attempts;

    @Nullable
    Attempt attempt;

    Runnable cancelRestart = () -> {};

    JobState(int index, JobSpec spec, RunState run, Requests requests) {
        this.index = index;
        this.spec = spec;
        this.plan = run.plan;
        this.listeners = run.listeners;
        this.requests = requests;
        this.run = run;
        this.input = JobStdin.of(spec.input());
    }

    @Override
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
        if (spec.input() != InputSource.PIPE) {
            throw new IllegalStateException(name() + " was not started with Job.Input.PIPE");
        }
        return input;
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
        requests.stop(run, this, Stop.requested(Signal.named(signal)));
    }

    @Override
    public void send(Object message) {
        sendData(plan.messages().encode(requireNonNull(message, "null cannot be sent")));
    }

    @Override
    public @Nullable Object receive() throws InterruptedException {
        return messages.take(!listeners.isDelivering());
    }

    @Override
    public void sendData(byte[] data) {
        requests.send(this, data);
    }

    @Override
    public @Nullable Object value() {
        return value;
    }

    @Override
    public void value(@Nullable Object given) {
        value = given;
    }

    @Override
    public void deliverLater(Duration delay, Runnable task) {
        requests.later(delay, () -> listeners.post(0, task));
    }

    @Override
    public void publish(Note note) {
        if (note.kind() == Note.Kind.SEND) {
            messages.add(note.value());
        }
        listeners.fire(listener -> listener.noted(this, note));
    }

    @Override
    public void markFailed(String reason) {
        error = error != null ? error : reason;
    }

    @Override
    public void fail(String reason) {
        markFailed(reason);
        requests.stop(run, this, new Stop(Result.Status.FAILED, Signal.TERM, reason, false));
    }

    /** The result of the latest attempt that has ended, or null. */
    @Nullable
    JobResult lastResult() {
        return last;
    }

    void started(Start how) {
        start = how;
        state = State.RUNNING;
        if (attempts == 1 && plan.role() instanceof RunPlan.Role.Call) {
            return;
        }
        listeners.post(0, () -> {
            value = null;
            error = null;
            captured = plan.capture() ? new CapturedOutput() : null;
            listeners.fire(listener -> listener.started(this));
        });
    }

    /** Called on the listeners' thread, as is the next. */
    void deliverOutput(Listener.Stream stream, byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }
        CapturedOutput kept = captured;
        if (kept != null) {
            kept.add(stream, bytes);
        }
        listeners.fire(listener -> listener.output(this, stream, bytes));
    }

    void deliverNote(byte[] note) {
        if (noteReceiver == null) {
            noteReceiver = plan.messages().receiverFor(this);
        }
        noteReceiver.receive(note);
    }

    void restarting(JobResult failed) {
        last = failed;
        state = State.WAITING;
        listeners.post(0, () -> {
            Result valued = withNotes(failed);
            listeners.fire(listener -> listener.restarting(this, valued));
        });
    }

    /** The result gets its value on the listeners' thread, after all the data that the job sent. */
    void finished(JobResult ended, Consumer<Result> record) {
        last = ended;
        state = State.FINISHED;
        input.discard();
        listeners.post(0, () -> {
            Result valued = withNotes(ended);
            messages.end();
            record.accept(valued);
            listeners.fire(listener -> listener.finished(this, valued));
            result.complete(valued);
        });
    }

    /** Ends an attempt's notes, and gives its result the value or the failure that they held. */
    private Result withNotes(JobResult ended) {
        if (noteReceiver != null) {
            noteReceiver.end();
            noteReceiver = null;
        }
        return ended.withValue(value).failedFor(error);
    }

    private CapturedOutput captured() {
        if (!plan.capture()) {
            throw new IllegalStateException("output is kept only with Display.capture(true)");
        }
        return Objects.requireNonNullElseGet(captured, CapturedOutput::new);
    }
}
