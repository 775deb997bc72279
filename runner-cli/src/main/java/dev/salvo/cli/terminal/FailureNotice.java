package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;

/** Tells of each failure at once, since the other jobs may be servers that keep the summary away for hours. */
public record FailureNotice(Terminal terminal) implements Listener {

    @Override
    public void restarting(JobHandle job, Result failed) {
        terminal.say(describe(failed) + "; restarting it");
    }

    @Override
    public void finished(JobHandle job, Result result) {
        if (Summary.isFailure(result)) {
            terminal.say(describe(result));
        }
    }

    private static String describe(Result result) {
        if (result.reason() != null || result.signal() != null) {
            return result.toString();
        }
        return (result.name() + " " + String.join(" ", result.arguments())).strip() + " exited with code "
                + result.exitCode();
    }
}
