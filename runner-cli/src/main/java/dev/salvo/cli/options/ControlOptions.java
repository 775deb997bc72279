package dev.salvo.cli.options;

import dev.salvo.Job;
import dev.salvo.Rules;
import dev.salvo.SalvoException;
import dev.salvo.cli.terminal.InputRouter;
import dev.salvo.cli.terminal.Terminal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** When jobs are stopped or restarted, what counts as success, and where input goes. */
public final class ControlOptions {
    static final Flag FAIL_FAST = Flag.of("fail-fast kill-others-on-fail", "", "stop the other jobs when one fails");
    static final Flag HALT = Flag.of("halt", "RULE", "stop after failures: now,fail=N or soon,fail=N%");
    static final Flag KILL_OTHERS = Flag.of("kill-others k", "", "stop the other jobs when one ends");
    static final Flag KILL_SIGNAL = Flag.of("kill-signal", "SIGNAL", "the signal that stops jobs (default: SIGTERM)");
    static final Flag KILL_TIMEOUT = Flag.of("kill-timeout", "MS", "the wait before SIGKILL follows (default: 5s)");
    static final Flag SUCCESS = Flag.of("success s", "RULE", "which jobs must pass: all, first, last, command-NAME");
    static final Flag TIMEOUT = Flag.of("timeout", "TIME", "stop each job that runs longer, such as 30s");
    static final Flag DELAY = Flag.of("delay", "TIME", "wait at least this long between two starts");
    public static final Flag RESTART_TRIES =
            Flag.of("restart-tries retries", "N", "restart a failed job N times; negative is for ever");
    static final Flag RESTART_AFTER = Flag.of("restart-after", "MS", "the wait before a restart, or exponential");
    public static final Flag TEARDOWN =
            Flag.of("teardown", "COMMAND", "a shell command that always runs last (repeatable)");
    public static final Flag HANDLE_INPUT =
            Flag.of("handle-input i", "", "send input lines to jobs, as text or NAME:text");
    static final Flag INPUT_TARGET =
            Flag.of("default-input-target", "JOB", "the job that gets all other lines (default: 0)");

    public static final Group GROUP = new Group(
            "Control",
            List.of(
                    FAIL_FAST,
                    HALT,
                    KILL_OTHERS,
                    KILL_SIGNAL,
                    KILL_TIMEOUT,
                    SUCCESS,
                    TIMEOUT,
                    DELAY,
                    RESTART_TRIES,
                    RESTART_AFTER,
                    TEARDOWN,
                    HANDLE_INPUT,
                    INPUT_TARGET));

    private ControlOptions() {}

    public static Rules rules(Arguments arguments) {
        Rules rules = Rules.defaults().failFast(arguments.has(FAIL_FAST)).killOthers(arguments.has(KILL_OTHERS));
        rules = arguments.change(rules, HALT, Rules::halt);
        rules = arguments.change(rules, DELAY, (it, text) -> it.startDelay(Quantities.seconds(text)));
        rules = arguments.change(rules, KILL_SIGNAL, Rules::killSignal);
        rules = arguments.change(rules, KILL_TIMEOUT, (it, text) -> it.killTimeout(Quantities.milliseconds(text)));
        rules = arguments.change(rules, SUCCESS, Rules::success);
        if (!arguments.has(DebugOption.DEBUG)) {
            rules = arguments.change(rules, TIMEOUT, (it, text) -> it.timeout(Quantities.seconds(text)));
        }
        rules = arguments.change(rules, RESTART_TRIES, (it, text) -> it.restartTries(Quantities.integer(text)));
        rules = arguments.change(
                rules,
                RESTART_AFTER,
                (it, text) -> text.equals("exponential")
                        ? it.restartExponentially()
                        : it.restartAfter(Quantities.milliseconds(text)));
        return rules;
    }

    public static Rules withTeardown(Rules given, Arguments arguments, Terminal terminal) {
        Rules rules = given;
        for (String command : arguments.all(TEARDOWN)) {
            rules = rules.teardown(TerminalOptions.colors(arguments, terminal).apply(Job.shell(command)));
        }
        return rules;
    }

    public static Duration killTimeout(Arguments arguments) {
        return arguments.get(KILL_TIMEOUT, Quantities::milliseconds).orElse(Duration.ofSeconds(5));
    }

    public static String killSignal(Arguments arguments) {
        return arguments.get(KILL_SIGNAL).orElse("TERM");
    }

    /** A lone job gets Salvo's input. Several get none, unless it is routed to them. */
    public static List<Job> withInput(List<Job> jobs, Arguments arguments) {
        if (arguments.has(HANDLE_INPUT)) {
            return jobs.stream().map(job -> job.input(Job.Input.PIPE)).toList();
        }
        return jobs.size() == 1 ? List.of(jobs.get(0).input(Job.Input.INHERIT)) : jobs;
    }

    public static Optional<InputRouter> inputRouter(Arguments arguments, List<Job> jobs, Terminal terminal) {
        int target = arguments
                .get(
                        INPUT_TARGET,
                        text -> InputRouter.indexOf(text, jobs)
                                .orElseThrow(() -> new SalvoException(
                                        "'" + text + "' is neither the name nor the index of a job")))
                .orElse(0);
        return arguments.has(HANDLE_INPUT) ? Optional.of(new InputRouter(jobs, target, terminal)) : Optional.empty();
    }
}
