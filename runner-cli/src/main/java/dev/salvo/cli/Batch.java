package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.terminal.InputRouter;
import dev.salvo.cli.terminal.Summary;
import dev.salvo.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of the command: it builds the pool and the listeners from the options, and sees the jobs through. */
final class Batch {
    private final Arguments arguments;
    private final Terminal terminal;

    Batch(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
    }

    /** Returns the command's exit code. */
    int run(List<Job> given) {
        List<Job> jobs = ControlOptions.withInput(given, arguments);
        Rules rules = ControlOptions.rules(arguments);
        Salvo.Builder builder = Salvo.builder().display(OutputOptions.display(arguments, terminal));
        PoolOptions.apply(arguments, builder);
        LaunchOptions.apply(arguments, builder);
        Optional<InputRouter> router = ControlOptions.inputRouter(arguments, jobs, terminal);

        try (Salvo salvo = builder.build()) {
            salvo.check(jobs, rules);
            if (arguments.has(RecordOptions.DRY_RUN)) {
                jobs.forEach(job -> terminal.print(job + "\n"));
                return 0;
            }
            List<Listener> listeners = new ArrayList<>(RecordOptions.listeners(arguments));
            listeners.addAll(OutputOptions.listeners(arguments, jobs.size(), terminal));

            Run run = salvo.start(jobs, rules, listeners.toArray(new Listener[0]));
            Signals.forwardTo(run);
            router.ifPresent(input -> input.start(run));
            int exitCode = run.exitCode();
            Summary.explain(run, terminal);
            return exitCode;
        }
    }
}
