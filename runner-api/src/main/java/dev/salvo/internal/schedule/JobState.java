package dev.salvo.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.concurrent.RunGroup;
import dev.salvo.internal.job.JobPrinter;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.NoteReceiver;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.stdin.InputSource;
import dev.salvo.internal.stdin.JobStdin;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A job within a run, over all its attempts. It is the job's public handle, which any thread may use. The {@link Scheduler}
 * changes it, and it tells the run's listeners of each change. A run may hold a million, so what not every job needs
 * is made on first use.
 */
final class JobState implements RunningJob {
    final RunState run;
    final JobStdin input;
    private final int index;
    private final JobSpec spec;
    private volatile State state = State.WAITING;
    private volatile @Nullable JobResult last;
    private volatile @Nullable CapturedOutput captured;
    private volatile @Nullable Notes notes;
    private volatile @Nullable Result previous;

    /** The result of the attempt that failed, once it has its value. Only the scheduler's thread uses the field. */
    @Nullable
    CompletableFuture<Result> failedAttempt;

    /** The attempt that holds a slot, or null. */
    volatile @Nullable Attempt attempt;

    // Guarded by this.
    private @Nullable JobWaiters waiters;
    private boolean resultIsFinal;

    /** What an attempt has sent, besides output. It is written on the listeners' thread. */
    private static final class Notes {
        private @Nullable NoteReceiver receiver;
        private volatile @Nullable Object value;
        private @Nullable String error;
    }

    JobState(int index, JobSpec spec, RunState run) {
        this.index = index;
        this.spec = spec;
        this.run = run;
        this.input = JobStdin.of(spec.input());
    }

    @Override
    public JobSpec spec() {
        return spec;
    }

    @Override
    public RunGroup group() {
        return run.plan.group();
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
        Start started = start();
        JobResult ended = last;
        if (started != null) {
            return OptionalLong.of(started.pid());
        }
        return ended == null || ended.isolation() == null ? OptionalLong.empty() : OptionalLong.of(ended.process());
    }

    @Override
    public Optional<Instant> startedAt() {
        Start started = start();
        return started != null
                ? Optional.of(started.at())
                : Optional.ofNullable(last).map(JobResult::startedAt);
    }

    @Override
    public Duration elapsed() {
        Start started = start();
        JobResult ended = last;
        if (started != null) {
            return Duration.ofNanos(System.nanoTime() - started.nanoTime());
        }
        return ended == null ? Duration.ZERO : ended.duration();
    }

    @Override
    public CompletableFuture<Result> result() {
        return waiters().result();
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
        run.requests.stop(run, this, Stop.requested(Signal.named(signal)));
    }

    @Override
    public void send(Object message) {
        sendData(run.plan.messages().encode(requireNonNull(message, "null cannot be sent")));
    }

    @Override
    public @Nullable Object receive() throws InterruptedException {
        return waiters().nextMessage();
    }

    @Override
    public void sendData(byte[] data) {
        run.requests.send(run, this, data);
    }

    @Override
    public @Nullable Object value() {
        Notes sent = notes;
        return sent == null ? null : sent.value;
    }

    @Override
    public void value(@Nullable Object given) {
        notes().value = given;
    }

    @Override
    public @Nullable Result previousAttempt() {
        return previous;
    }

    @Override
    public boolean isPrinted() {
        return !(run.plan.printer() instanceof JobPrinter printer) || printer.hasPrinted(this);
    }

    @Override
    public void deliverLater(Duration delay, Runnable task) {
        run.requests.later(delay, () -> run.listeners.post(0, task));
    }

    @Override
    public void publish(Note note) {
        if (note.kind() == Note.Kind.SEND) {
            waiters().add(note.value());
        }
        run.listeners.fire(listener -> listener.noted(this, note));
    }

    @Override
    public void markFailed(String reason) {
        Notes sent = notes();
        sent.error = sent.error != null ? sent.error : reason;
    }

    @Override
    public void fail(String reason) {
        markFailed(reason);
        run.requests.stop(run, this, new Stop(Result.Status.FAILED, Signal.TERM, reason, false));
    }

    /** The result of the latest attempt that has ended, or null. */
    @Nullable
    JobResult lastResult() {
        return last;
    }

    void started() {
        state = State.RUNNING;
        if (!run.plan.isCall()) {
            run.listeners.post(0, () -> {
                captured = run.plan.capture() ? new CapturedOutput() : null;
                run.listeners.fire(listener -> listener.started(this));
            });
        }
    }

    /** Called on the listeners' thread, like the method below. */
    void deliverOutput(Listener.Stream stream, byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }
        CapturedOutput kept = captured;
        if (kept != null) {
            kept.add(stream, bytes);
        }
        run.listeners.fire(listener -> listener.output(this, stream, bytes));
    }

    void deliverNote(byte[] note) {
        Notes sent = notes();
        if (sent.receiver == null) {
            sent.receiver = run.plan.messages().receiverFor(this);
        }
        sent.receiver.receive(note);
    }

    void attemptEnded(JobResult ended) {
        last = ended;
        attempt = null;
        input.cancelRead();
    }

    void restarting(JobResult failed) {
        state = State.WAITING;
        CompletableFuture<Result> whole = new CompletableFuture<>();
        failedAttempt = whole;
        run.listeners.post(0, () -> {
            Result valued = withNotes(failed);
            previous = valued;
            whole.complete(valued);
            run.listeners.fire(listener -> listener.restarting(this, valued));
        });
    }

    /** The result gets its value on the listeners' thread, after all the data that the job sent. */
    void finished(JobResult ended, boolean stoppedForAnother) {
        last = ended;
        state = State.FINISHED;
        input.discard();
        run.listeners.post(0, () -> {
            JobResult unreviewed = withNotes(ended);
            JobResult valued = unreviewed.failedFor(spec.kind().review(unreviewed));
            run.outcome.add(valued, stoppedForAnother);
            if (!run.plan.isCall()) {
                group().tally().addDone(valued.isFailure());
            }
            run.listeners.fire(listener -> listener.finished(this, valued), () -> handOut(valued));
        });
    }

    private void handOut(JobResult result) {
        JobWaiters waiting;
        synchronized (this) {
            last = result;
            resultIsFinal = true;
            waiting = waiters;
        }
        if (waiting != null) {
            waiting.finished(result);
        }
    }

    /** Ends an attempt's notes, and gives its result the value or the failure that they held. */
    private JobResult withNotes(JobResult ended) {
        Notes sent = notes;
        if (sent == null) {
            return ended;
        }
        if (sent.receiver != null) {
            run.listeners.guarded(sent.receiver::end);
        }
        notes = null;
        return ended.withValue(sent.value).failedFor(sent.error);
    }

    private @Nullable Start start() {
        Attempt current = attempt;
        return current == null ? null : current.start;
    }

    private Notes notes() {
        Notes sent = Objects.requireNonNullElseGet(notes, Notes::new);
        notes = sent;
        return sent;
    }

    private synchronized JobWaiters waiters() {
        if (waiters == null) {
            waiters = new JobWaiters(group(), resultIsFinal ? last : null);
        }
        return waiters;
    }

    private CapturedOutput captured() {
        if (!run.plan.capture()) {
            throw new IllegalStateException("output is kept only with Display.capture(true)");
        }
        return Objects.requireNonNullElseGet(captured, CapturedOutput::new);
    }
}
