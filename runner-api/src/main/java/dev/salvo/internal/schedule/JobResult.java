package dev.salvo.internal.schedule;

import dev.salvo.Result;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Result}. */
record JobResult(
        int index,
        JobSpec spec,
        Result.Status status,
        Outcome outcome,
        int attempts,
        @Nullable Start start,
        Duration duration,
        @Nullable Object value)
        implements Result {

    private static final int TIMED_OUT = 124;

    static JobResult skipped(int index, JobSpec spec, Stop stop) {
        return new JobResult(
                index, spec, Status.SKIPPED, new Outcome(-1, null, stop.reason()), 0, null, Duration.ZERO, null);
    }

    /** The result of an attempt. Salvo's reason for stopping it, if there was one, overrides how it then ended. */
    static JobResult of(
            int index, JobSpec spec, int attempts, @Nullable Start start, Outcome outcome, @Nullable Stop stop) {
        Duration duration = start == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - start.nanoTime());
        if (stop == null) {
            Status status = outcome.exitCode() == 0 ? Status.PASSED : Status.FAILED;
            return new JobResult(index, spec, status, outcome, attempts, start, duration, null);
        }
        if (start == null) {
            return skipped(index, spec, stop);
        }
        Outcome stopped = switch (stop.status()) {
            case TIMED_OUT -> new Outcome(TIMED_OUT, outcome.signal(), stop.reason());
            case FAILED -> Outcome.failed(stop.reason());
            default -> new Outcome(outcome.exitCode(), outcome.signal(), stop.reason());
        };
        return new JobResult(index, spec, stop.status(), stopped, attempts, start, duration, null);
    }

    JobResult withValue(@Nullable Object given) {
        return given == null ? this : new JobResult(index, spec, status, outcome, attempts, start, duration, given);
    }

    /** Fails a result for an error that was found only while the job's notes were read. */
    JobResult failedFor(@Nullable String error) {
        boolean unexplained = status == Status.PASSED || (status == Status.FAILED && reason() == null);
        return error == null || !unexplained
                ? this
                : new JobResult(index, spec, Status.FAILED, Outcome.failed(error), attempts, start, duration, value);
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public String source() {
        return spec.source();
    }

    @Override
    public List<String> arguments() {
        return spec.arguments();
    }

    @Override
    public int exitCode() {
        return outcome.exitCode();
    }

    @Override
    public @Nullable String signal() {
        return outcome.signal() == null ? null : outcome.signal().fullName();
    }

    @Override
    public @Nullable String reason() {
        return outcome.reason();
    }

    @Override
    public @Nullable Isolation isolation() {
        return start == null ? null : start.isolation();
    }

    @Override
    public @Nullable String isolationReason() {
        return start == null ? null : start.why();
    }

    @Override
    public @Nullable Long pid() {
        return start == null ? null : start.pid();
    }

    @Override
    public boolean cached() {
        return start != null && start.cached();
    }

    @Override
    public @Nullable Instant startedAt() {
        return start == null ? null : start.at();
    }

    /** One line for a person, such as {@code Report a.csv failed with exit code 3}. */
    @Override
    public String toString() {
        String job = arguments().isEmpty() ? name() : name() + " " + String.join(" ", arguments());
        return job
                + switch (status) {
                    case PASSED -> " passed";
                    case SKIPPED -> " was skipped";
                    case KILLED -> " was " + reason();
                    case TIMED_OUT -> " " + reason();
                    case FAILED ->
                        reason() != null
                                ? " failed: " + reason()
                                : signal() != null ? " died of " + signal() : " failed with exit code " + exitCode();
                };
    }
}
