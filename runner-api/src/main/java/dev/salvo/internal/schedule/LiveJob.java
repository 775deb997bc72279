package dev.salvo.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Mailbox;
import java.io.ByteArrayOutputStream;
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
        run.events().post(0, () -> {
            value = null;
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
        run.events().post(0, () -> run.events().tell(listener -> listener.restarting(this, failed.withValue(value))));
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
            Result valued = ended.withValue(value);
            record.accept(valued);
            run.events().tell(listener -> listener.finished(this, valued));
            result.complete(valued);
        });
    }

    /** The output of one attempt. */
    private static final class Captured {
        private final ByteArrayOutputStream[] streams = {new ByteArrayOutputStream(), new ByteArrayOutputStream()};

        void add(Listener.Stream stream, byte[] bytes) {
            streams[stream == Listener.Stream.OUT ? 0 : 1].writeBytes(bytes);
        }

        String text(Listener.Stream stream) {
            return streams[stream == Listener.Stream.OUT ? 0 : 1].toString(UTF_8);
        }
    }
}
