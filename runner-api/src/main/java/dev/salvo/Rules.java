package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.SuccessCheck;
import dev.salvo.internal.schedule.policy.Dependencies;
import dev.salvo.internal.schedule.policy.Halt;
import dev.salvo.internal.schedule.policy.Restart;
import dev.salvo.internal.schedule.policy.StartDelay;
import dev.salvo.internal.schedule.policy.StartInOrder;
import dev.salvo.internal.schedule.policy.StopOthers;
import dev.salvo.internal.schedule.policy.TimeLimit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a run's jobs are started, stopped or restarted, and what counts as success.
 *
 * <pre>{@code
 * Rules rules = Rules.defaults()
 *         .timeout(Duration.ofMinutes(5))
 *         .restartTries(2)
 *         .killSignal(Signal.INT)
 *         .success(Success.allBut("lint"));
 * int exitCode = salvo.start(jobs, rules).exitCode();
 * }</pre>
 *
 * <p>It is immutable: each setting returns a changed copy.
 */
public final class Rules {
    private boolean failFast;
    private boolean killOthers;
    private Signal killSignal = Signal.TERM;
    private Duration killTimeout = RunRules.KILL_TIMEOUT;
    private @Nullable Duration timeout;
    private Halt.@Nullable Rule halt;
    private Duration startDelay = Duration.ZERO;
    private int restartTries;
    private IntFunction<Duration> restartDelay = attempt -> Duration.ZERO;
    private SuccessCheck success = SuccessCheck.ALL;
    private List<Job> teardown = List.of();
    private Map<String, List<String>> after = Map.of();
    private Map<String, List<Pattern>> ready = Map.of();

    private Rules() {}

    /** Returns the default rules: every job runs once, with no time limit, and all must pass. */
    public static Rules defaults() {
        return new Rules();
    }

    /** Stops the other jobs, and skips those not yet started, once one has failed and will not be restarted. */
    public Rules failFast(boolean on) {
        return with(rules -> rules.failFast = on);
    }

    /** Stops the other jobs, and skips those not yet started, once one has ended in any way. */
    public Rules killOthers(boolean on) {
        return with(rules -> rules.killOthers = on);
    }

    /**
     * Skips the jobs not yet started once enough have failed and will not be restarted.
     *
     * @param rule as for GNU parallel's {@code --halt}: {@code now,fail=3} also stops the running jobs, and {@code
     *     soon,fail=3} lets them end. {@code fail=10%} is a share of the run's jobs. The default is {@code never}
     * @throws SalvoException if the rule has none of these forms
     */
    public Rules halt(String rule) {
        return with(rules -> rules.halt = Halt.Rule.parse(rule));
    }

    /**
     * Sets the least time between two starts in the run, restarts included. The default is zero.
     *
     * @throws SalvoException if it is negative
     */
    public Rules startDelay(Duration delay) {
        Arguments.notNegative(delay, "the delay between starts");
        return with(rules -> rules.startDelay = delay);
    }

    /**
     * Sets the signal that {@link #failFast}, {@link #killOthers}, {@link #halt} and {@link #timeout} send to a job and its process
     * tree. The default is {@link Signal#TERM}.
     */
    public Rules killSignal(Signal signal) {
        requireNonNull(signal, "signal");
        return with(rules -> rules.killSignal = signal);
    }

    /**
     * Does the same as {@link #killSignal(Signal)}, for a signal given as text.
     *
     * @param signal a {@linkplain Signal#named name or number}, such as {@code SIGINT}
     * @throws SalvoException if there is no such signal
     */
    public Rules killSignal(String signal) {
        return killSignal(Signal.named(signal));
    }

    /**
     * Sets how long a stopped job has before {@code SIGKILL}. The default is five seconds.
     *
     * @throws SalvoException if it is negative
     */
    public Rules killTimeout(Duration grace) {
        Arguments.notNegative(grace, "the kill timeout");
        return with(rules -> rules.killTimeout = grace);
    }

    /**
     * Sets a time limit for each attempt, after which it is stopped. By default there is none.
     *
     * @param limit the running time, not counting compilation or the wait for an agent
     * @throws SalvoException if it is zero or negative
     */
    public Rules timeout(Duration limit) {
        return with(rules -> rules.timeout = Arguments.positive(limit, "the timeout"));
    }

    /**
     * Restarts a job that fails or times out.
     *
     * @param tries the most restarts of each job, not counting its first attempt; negative for no limit. The default is
     *     0
     */
    public Rules restartTries(int tries) {
        return with(rules -> rules.restartTries = tries);
    }

    /**
     * Sets a fixed delay before each restart, in place of {@link #restartExponentially}. The default is no delay.
     *
     * @throws SalvoException if it is negative
     */
    public Rules restartAfter(Duration delay) {
        Arguments.notNegative(delay, "the delay before a restart");
        return with(rules -> rules.restartDelay = attempt -> delay);
    }

    /** Waits one second before the first restart, and twice as long before each further one. */
    public Rules restartExponentially() {
        return with(rules -> rules.restartDelay = attempt -> Duration.ofSeconds(1L << Math.min(attempt - 1, 30)));
    }

    /**
     * Does the same as {@link #success(Success)}, for a rule written as for the command's {@code --success}.
     *
     * @param rule {@code all}; the {@code first} or {@code last} job to end; {@code command-<name or index>} for that
     *     job only; or {@code !command-<name or index>} for all others
     * @throws SalvoException if the rule has none of these forms
     */
    public Rules success(String rule) {
        return with(rules -> rules.success = SuccessCheck.parse(rule));
    }

    /** Sets which jobs must pass for the run to succeed. The default is {@link Success#all()}. */
    public Rules success(Success rule) {
        return success(rule.toString());
    }

    /**
     * Adds a job that runs after all others, however they ended. Teardown jobs run one at a time, in the order added.
     * They are not among the results, and do not affect success.
     */
    public Rules teardown(Job job) {
        requireNonNull(job, "job");
        return with(rules -> rules.teardown =
                Stream.concat(teardown.stream(), Stream.of(job)).toList());
    }

    /**
     * Holds a job until others have passed or are {@linkplain #ready ready}. If one of them ends without passing before the
     * job has started, the job is skipped. Calls add up.
     *
     * <p>A job that others wait for, and that cannot become ready, is a step. Its passing does not {@linkplain #killOthers
     * stop the others}, nor make it the {@linkplain Success#first first} to end.
     *
     * @param job a name, or an index from 0, as are the others. A name stands for every job that has it. {@link
     *     Salvo#start} throws {@link SalvoException} if no job has one of them, or if jobs wait in a circle
     */
    public Rules after(String job, String... others) {
        return with(rules -> rules.after = added(after, job, List.of(others)));
    }

    /**
     * Makes a job ready once a line of its standard output or error has a match, be it hidden or not. Colours are left out
     * of the line first. Of several patterns for one job, any will do.
     *
     * <p>A job that is ready keeps its slot. {@link Salvo#start} throws {@link SalvoException} if such jobs could take all
     * of the pool's slots while others wait for them.
     *
     * @param job a name, or an index from 0
     */
    public Rules ready(String job, Pattern line) {
        return with(rules -> rules.ready = added(ready, job, List.of(line)));
    }

    RunRules forRun(List<JobSpec> jobs) {
        List<Policy> policies = new ArrayList<>();
        Dependencies order = after.isEmpty() && ready.isEmpty() ? null : new Dependencies(jobs, after, ready);
        if (order != null) {
            policies.add(new StartInOrder(order));
        }
        if (timeout != null) {
            policies.add(new TimeLimit(timeout, killSignal));
        }
        if (restartTries != 0) {
            policies.add(new Restart(restartTries, restartDelay));
        }
        if (failFast || killOthers) {
            policies.add(new StopOthers(job -> killOthers && (order == null || !order.isStep(job)), killSignal));
        }
        if (halt != null) {
            policies.add(new Halt(halt, jobs.size(), killSignal));
        }
        if (!startDelay.isZero()) {
            policies.add(new StartDelay(startDelay));
        }
        // A job that shares its agent cannot be stopped by force.
        boolean mayShare = timeout == null;
        return new RunRules(
                policies,
                order == null ? success : success.withSteps(order::isStep),
                killTimeout,
                mayShare,
                (failFast || killOthers) && restartTries == 0);
    }

    List<JobSpec> teardown() {
        return teardown.stream().map(job -> job.raw(true).spec()).toList();
    }

    private static <T> Map<String, List<T>> added(Map<String, List<T>> byJob, String job, List<T> more) {
        Map<String, List<T>> copy = new LinkedHashMap<>(byJob);
        copy.merge(
                requireNonNull(job, "job"),
                more,
                (old, unused) -> Stream.concat(old.stream(), more.stream()).toList());
        return copy;
    }

    private Rules with(Consumer<Rules> change) {
        Rules copy = new Rules();
        copy.failFast = failFast;
        copy.killOthers = killOthers;
        copy.killSignal = killSignal;
        copy.killTimeout = killTimeout;
        copy.timeout = timeout;
        copy.halt = halt;
        copy.startDelay = startDelay;
        copy.restartTries = restartTries;
        copy.restartDelay = restartDelay;
        copy.success = success;
        copy.teardown = teardown;
        copy.after = after;
        copy.ready = ready;
        change.accept(copy);
        return copy;
    }
}
