package dev.salvo.cli;

import dev.salvo.Job;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Tests;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.BuildToolOptions;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.DaemonOptions;
import dev.salvo.cli.options.DebugOption;
import dev.salvo.cli.options.Group;
import dev.salvo.cli.options.Help;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.options.TestOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.access.LibraryAccess;
import java.util.List;

/** {@code salvo test}: finds the test classes, and runs them as a {@link Batch}. */
final class TestCommand {
    static final List<Group> GROUPS = List.of(
            TestOptions.GROUP,
            BuildToolOptions.GROUP,
            PoolOptions.GROUP,
            LaunchOptions.GROUP.without(
                    LaunchOptions.CODE,
                    LaunchOptions.SCRIPT,
                    LaunchOptions.CMD,
                    LaunchOptions.SHELL,
                    LaunchOptions.BUILD_ONLY),
            OutputOptions.GROUP,
            ControlOptions.GROUP,
            RecordOptions.GROUP,
            DaemonOptions.FOR_TESTS,
            Help.GROUP);

    private TestCommand() {}

    static int run(List<String> words, Terminal terminal, Host host) {
        Arguments arguments = Arguments.parse(words, GROUPS, host.environment());
        if (Help.answer(arguments, terminal, () -> Help.forTests(GROUPS))) {
            return 0;
        }
        if (!arguments.values().isEmpty() || !arguments.forJobs().isEmpty()) {
            throw new SalvoException("tests take no arguments after ::: or --. Give them properties with -D.");
        }
        host.admit(arguments);
        Batch batch = new Batch(arguments, terminal, host, true);
        Tests tests = LibraryAccess.forRun(
                TestOptions.tests(arguments),
                batch.isPartial(),
                arguments.has(DebugOption.DEBUG)
                        ? 1
                        : PoolOptions.concurrency(arguments).orElse(0));
        if (!arguments.has(DaemonOptions.WATCH)) {
            return batch.run(salvo -> find(tests, salvo, batch, arguments));
        }
        try (TestWatch watch = new TestWatch(arguments, terminal)) {
            return watch.run(tests, (chosen, salvo) -> find(chosen, salvo, batch, arguments));
        }
    }

    private static List<Entry> find(Tests tests, Salvo salvo, Batch batch, Arguments arguments) {
        List<Job> jobs = OutputOptions.decorate(tests.find(salvo, batch::note), arguments);
        return Entry.of(
                arguments.has(ControlOptions.HANDLE_INPUT) ? ControlOptions.withInput(jobs, arguments) : jobs,
                true,
                arguments.environment());
    }
}
