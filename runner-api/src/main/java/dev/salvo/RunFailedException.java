package dev.salvo;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The error of a run that did not succeed. Its exit code and signal are those of the job that made the run fail. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The exit code. */
    private final int exitCode;

    /** The signal's name, or null. */
    private final @Nullable String signal;

    private final transient @Nullable List<Result> results;

    /** Creates the error of a run. It is public so that you can test your callbacks. */
    public RunFailedException(String message, int exitCode, @Nullable String signal, List<Result> results) {
        super(message);
        this.exitCode = exitCode;
        this.signal = signal;
        this.results = results;
    }

    /** Returns the exit code that the command would have. */
    public int exitCode() {
        return exitCode;
    }

    /** Returns the signal that ended the deciding job or cancelled the run, such as {@code SIGKILL}, or null. */
    public @Nullable String signal() {
        return signal;
    }

    /** Returns one result for each job, in input order, or an empty list if the exception came from another JVM. */
    public List<Result> results() {
        return results == null ? List.of() : results;
    }
}
