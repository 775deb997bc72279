package dev.salvo.cli;

import dev.salvo.SalvoException;
import dev.salvo.cli.daemon.DaemonControl;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.operands.InheritedPipes;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.DaemonOptions;
import dev.salvo.cli.options.DebugOption;
import dev.salvo.cli.options.Group;
import dev.salvo.cli.options.Help;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.OrderOptions;
import dev.salvo.cli.options.OutputOptions;
import dev.salvo.cli.options.PoolOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.options.ValueOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.terminal.Terminal;
import java.util.List;

/** {@code salvo [options] <script>...}: turns the command line into jobs, and runs them as a {@link Batch}. */
final class ScriptsCommand {
    static final List<Group> GROUPS = List.of(
            PoolOptions.GROUP,
            LaunchOptions.GROUP,
            ValueOptions.GROUP,
            OutputOptions.GROUP,
            ControlOptions.GROUP,
            OrderOptions.GROUP,
            RecordOptions.GROUP,
            DaemonOptions.GROUP,
            Help.GROUP);

    private ScriptsCommand() {}

    static int run(List<String> words, Terminal terminal, Host host) {
        Arguments arguments = Arguments.parse(words, GROUPS, host.environment());
        if (Help.answer(arguments, terminal, () -> Help.forScripts(GROUPS))) {
            return 0;
        }
        host.admit(arguments);
        if (DaemonOptions.asksToStop(arguments)) {
            return DaemonControl.stop(terminal);
        } else if (DaemonOptions.asksForStatus(arguments)) {
            return DaemonControl.status(terminal);
        }
        boolean watches = DaemonOptions.watchesScripts(arguments);
        boolean builds = LaunchOptions.buildsOnly(arguments);
        Batch batch = new Batch(arguments, terminal, host, false);
        ScriptJobs jobs = new ScriptJobs(arguments, host.jdk(), terminal, batch::note);
        if (!arguments.operands().isEmpty()
                || !LaunchOptions.snippets(arguments).isEmpty()) {
            if (builds) {
                List<Entry> entries = jobs.builds();
                return batch.run(salvo -> entries);
            }
            Expansion expansion = jobs.fromOperands();
            if (expansion.isArriving()) {
                InheritedPipes.refuse(arguments.forJobs(), "there is a job for each value");
                return batch.runAsTheyArrive(expansion::next);
            }
            List<Entry> entries = jobs.whole(expansion);
            DebugOption.requireOneScript(arguments, Entry.jobs(entries));
            if (watches && !entries.isEmpty()) {
                entries.forEach(entry -> InheritedPipes.refuse(entry.job().arguments(), "--watch runs it again"));
                return batch.withPool(
                        salvo -> new ScriptWatch(batch, arguments, terminal, salvo).run(entries, jobs::again));
            }
            return batch.run(salvo -> entries);
        }
        if (!arguments.has(RecordOptions.RERUN_FAILED)) {
            throw new SalvoException("nothing to run. Name a script or a folder, or see salvo --help.");
        }
        return batch.run(salvo -> jobs.fromReport(batch.rowsForJobs()));
    }
}
