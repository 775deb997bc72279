package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.SuccessCheck;
import dev.salvo.internal.schedule.policy.Restart;
import dev.salvo.internal.schedule.policy.StopOthers;
import dev.salvo.internal.schedule.policy.TimeLimit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a run's jobs are stopped or restarted, and what counts as success. It is immutable: each setting returns a
 * changed copy. A value that cannot be right throws {@link SalvoException}.
 */
public final class Rules {
    private boolean failFast;
    private boolean killOthers;
    private Signal killSignal = Signal.TERM;
    private Duration killTimeout = RunRules.KILL_TIMEOUT;
    private @Nullable Duration timeout;
    private int restartTries;
    private IntFunction<Duration> restartDelay = attempt -> Duration.ZERO;
    private SuccessCheck success = SuccessCheck.ALL;
    private List<Job> teardown = List.of();

    private Rules() {}

    /** Returns the rules by which every job runs once, for as long as it takes, and all must pass. */
    public static Rules defaults() {
        return new Rules();
    }

    /** Stops the other jobs, and skips those not yet started, once one has failed for good. */
    public Rules failFast(boolean on) {
        return with(rules -> rules.failFast = on);
    }

    /** Stops the other jobs, and skips those not yet started, once one has ended in any way. */
    public Rules killOthers(boolean on) {
        return with(rules -> rules.killOthers = on);
    }

    /** Sets the signal by which these rules stop a job and its process tree. The default is {@code SIGTERM}. */
    public Rules killSignal(Signal signal) {
        requireNonNull(signal, "signal");
        return with(rules -> rules.killSignal = signal);
    }

    /** Does the same for a signal's {@linkplain Signal#named name or number}. */
    public Rules killSignal(String signal) {
        return killSignal(Signal.named(signal));
    }

    /** Sets how long a stopped job has before {@code SIGKILL}. The default is five seconds. */
    public Rules killTimeout(Duration grace) {
        return with(rules -> rules.killTimeout = grace);
    }

    /** Stops each attempt that runs for longer. Compiling, and waiting for an agent, do not count. */
    public Rules timeout(Duration limit) {
        return with(rules -> rules.timeout = positive(limit));
    }

    /** Restarts a job that fails or times out, up to so many times. A negative number means for ever. */
    public Rules restartTries(int tries) {
        return with(rules -> rules.restartTries = tries);
    }

    /** Waits so long before each restart. */
    public Rules restartAfter(Duration delay) {
        return with(rules -> rules.restartDelay = attempt -> delay);
    }

    /** Waits one second before the first restart, and twice as long before each further one. */
    public Rules restartExponentially() {
        return with(rules -> rules.restartDelay = attempt -> Duration.ofSeconds(1L << Math.min(attempt - 1, 30)));
    }

    /**
     * Sets which jobs must pass: {@code all}, the {@code first} or {@code last} to end, {@code command-<name or index>},
     * or all but {@code !command-<name or index>}.
     */
    public Rules success(String rule) {
        return with(rules -> rules.success = SuccessCheck.parse(rule));
    }

    /** Sets which jobs must pass. */
    public Rules success(Success rule) {
        return success(rule.toString());
    }

    /** Adds a job that runs after all others, however they ended. It has no result and no say in success. */
    public Rules teardown(Job job) {
        return with(rules -> rules.teardown =
                Stream.concat(teardown.stream(), Stream.of(job)).toList());
    }

    static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new SalvoException(what + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    static Duration positive(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new SalvoException("the timeout must be more than zero");
        }
        return timeout;
    }

    RunRules forRun() {
        List<Policy> policies = new ArrayList<>();
        if (timeout != null) {
            policies.add(new TimeLimit(timeout, killSignal));
        }
        if (restartTries != 0) {
            policies.add(new Restart(restartTries, restartDelay));
        }
        if (failFast || killOthers) {
            policies.add(new StopOthers(killOthers, killSignal));
        }
        return new RunRules(policies, success, killTimeout, timeout == null);
    }

    List<JobSpec> teardown() {
        return teardown.stream().map(job -> job.raw(true).spec()).toList();
    }

    private Rules with(Consumer<Rules> change) {
        Rules copy = new Rules();
        copy.failFast = failFast;
        copy.killOthers = killOthers;
        copy.killSignal = killSignal;
        copy.killTimeout = killTimeout;
        copy.timeout = timeout;
        copy.restartTries = restartTries;
        copy.restartDelay = restartDelay;
        copy.success = success;
        copy.teardown = teardown;
        change.accept(copy);
        return copy;
    }
}
