package dev.salvo;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a job ended. For a job that was restarted, it describes the last attempt. */
public interface Result {

    /** The ways in which a job ends. */
    enum Status {
        /** It exited with code 0. */
        PASSED,
        /** It exited with another code, died of a signal, could not start or wrote too much. */
        FAILED,
        /** It ran for too long. */
        TIMED_OUT,
        /** Salvo stopped it, by a rule or on request. */
        KILLED,
        /** It never started. */
        SKIPPED
    }

    /** How a job was isolated from other jobs. */
    enum Isolation {
        /** It ran beside other scripts in a warm agent. */
        SHARED,
        /** It had a warm agent to itself. */
        EXCLUSIVE,
        /** It had a new process. */
        FRESH
    }

    /** Returns the job's index in its run, from 0. */
    int index();

    /** Returns the job's name. */
    String name();

    /** Returns what the job ran, as it was given. */
    String source();

    /** Returns the job's arguments. */
    List<String> arguments();

    /** Returns how it ended. */
    Status status();

    /** Returns the exit code: 124 for a time-out, 128+n for signal n, and -1 for a skipped job. */
    int exitCode();

    /** Returns the signal that ended it, such as {@code SIGKILL}, or null. */
    @Nullable
    String signal();

    /** Returns why it did not pass, or null where the exit code says all that is known. */
    @Nullable
    String reason();

    /** Returns the isolation that it got, or null if it never started. */
    @Nullable
    Isolation isolation();

    /** Returns why it got that isolation, or null if it never started. */
    @Nullable
    String isolationReason();

    /** Returns the id of the process that ran it, or null if it never started. */
    @Nullable
    Long pid();

    /** Returns the number of attempts, which is 0 for a skipped job. */
    int attempts();

    /** Returns whether it ran without being compiled. */
    boolean cached();

    /** Returns when it started, or null if it never did. */
    @Nullable
    Instant startedAt();

    /** Returns how long it ran. */
    Duration duration();

    /**
     * Returns what a {@linkplain Task#job task} returned or threw, or what a script {@linkplain Worker#result set}, or
     * null. For a test class, use {@link TestCase#of}.
     */
    @Nullable
    Object value();
}
