package dev.salvo.internal.launch;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Launcher;
import dev.salvo.internal.schedule.Loop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** Asks a job's kind where it is to run, and follows that launch through any fallback. */
public final class Dispatcher implements Launcher {
    private final Workplace workplace;
    private final Loop loop;
    private final Pool pool;

    public Dispatcher(Workplace workplace, Loop loop) {
        this.workplace = workplace;
        this.loop = loop;
        this.pool = new Pool(workplace, loop);
    }

    @Override
    public Execution launch(Attempt attempt, boolean crowded) {
        Dispatch dispatch = new Dispatch(attempt, crowded, workplace, pool, loop);
        dispatch.plan();
        return dispatch;
    }

    /** Ends every agent, and waits for that. No attempt may be running. */
    public void close() {
        pool.close();
    }

    static String explain(Throwable failure) {
        Throwable cause = failure instanceof CompletionException || failure instanceof UncheckedIOException
                ? Objects.requireNonNullElse(failure.getCause(), failure)
                : failure;
        if (cause instanceof UncheckedIOException) {
            return explain(cause);
        }
        if (cause instanceof IOException io) {
            return Problems.describe(io);
        }
        return cause instanceof SalvoException ? String.valueOf(cause.getMessage()) : cause.toString();
    }
}
