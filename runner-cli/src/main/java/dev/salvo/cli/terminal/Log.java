package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.cli.records.Report;

/** {@code --verbose}: a line for each start and end. */
public record Log(Terminal terminal) implements Listener {

    @Override
    public void started(JobHandle job) {
        terminal.say(job.name() + " started in process " + job.pid().orElse(0));
    }

    @Override
    public void restarting(JobHandle job, Result failed) {
        terminal.say(describe(failed) + "; restarting it");
    }

    @Override
    public void finished(JobHandle job, Result result) {
        terminal.say(describe(result));
    }

    private static String describe(Result result) {
        Result.Isolation isolation = result.isolation();
        if (isolation == null) {
            return result.toString();
        }
        return result + " (" + Timings.seconds(result.duration()) + (result.cached() ? ", cached, " : ", ")
                + Report.word(isolation) + ": " + result.isolationReason() + ")";
    }
}
