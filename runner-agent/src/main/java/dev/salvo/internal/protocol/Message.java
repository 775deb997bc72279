package dev.salvo.internal.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One frame on the socket. A {@code job} is the coordinator's number for one offer of a job to an agent. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are handed over, never shared, so they are not copied.
public sealed interface Message {

    // From the coordinator.

    /**
     * Offers a job. The agent answers {@link Started}, or hands it back.
     *
     * @param kind the name of the class in the agent that understands the request
     * @param compiled what another agent answered in {@link Compiled}, or no bytes
     * @param shared whether other jobs may run in the agent at the same time
     * @param oneOfMany whether its run has so many jobs that throughput counts for more than this job's delay
     * @param canStartProcess false where a daemon would have to hand the whole command back to give the job a process
     * @param onTerminal whether a JVM of its own would write to a terminal
     * @param inputPath where the job's input is the coordinator's own, the path of that descriptor; otherwise null
     */
    record Offer(
            int job,
            String kind,
            byte[] request,
            CompileMode compiling,
            byte[] compiled,
            boolean shared,
            boolean oneOfMany,
            boolean canStartProcess,
            InputMode input,
            boolean onTerminal,
            @Nullable String inputPath)
            implements Message {}

    /**
     * Has an idle agent change its working directory and its variables. Each text has one character for each byte. There is
     * no answer: if it fails, the agent answers every later offer with {@link Outdated}.
     *
     * @param folder null to stay in the same
     */
    record Move(@Nullable String folder, Map<String, String> set, List<String> removed) implements Message {}

    /** Asks for a job to be compiled into the cache, after those asked for before. There is no answer. */
    record Precompile(String kind, byte[] request) implements Message {}

    /**
     * Answers {@link InputWanted}.
     *
     * @param bytes what a read gave; none means the end of input
     * @param count what another call returned, or after a read of more than was asked for, how much else is available
     * @param failure the message of the call's exception, or null
     */
    record Input(
            int job, byte[] bytes, long count, @Nullable String failure) implements Message {}

    /** Says that so many bytes of output or data were consumed, and the job may write as many more. */
    record Credit(int job, int bytes) implements Message {}

    /** Stops a job that shares its agent, where a signal would hit its neighbours. */
    record Abandon(int job) implements Message {}

    /** Asks an idle agent to exit in good order, with its shutdown hooks. */
    record Quit() implements Message {}

    /** Answers {@link Lookup}. No bytes means that there is no such thing. */
    record Found(byte[] bytes) implements Message {}

    // From an agent.

    /** The first frame of a connection. */
    record Hello(int version, String token) implements Message {}

    /** Shows that an idle agent is still alive. */
    record Heartbeat() implements Message {}

    /** On the wire before any of the job's code runs, so a job without it is known not to have run. */
    record Started(int job, IsolationLevel level, String why, boolean cached) implements Message {}

    /** The last message about a job that did not run. */
    sealed interface HandedBack extends Message {
        int job();
    }

    /**
     * The job needs more isolation than the offer gave.
     *
     * @param prepared what the job's kind has made ready for a new JVM, or no bytes
     */
    record Declined(int job, IsolationLevel needs, String why, byte[] prepared) implements HandedBack {}

    /**
     * The agent is not as a new one would be: it has read a file that has changed since, or has failed to {@link Move}. It
     * takes no further job.
     *
     * @param cannotMove whether no agent on its JDK can move
     */
    record Outdated(int job, String why, boolean cannotMove) implements HandedBack {}

    /** The job is not in the cache, and is to be compiled {@link CompileMode#ELSEWHERE}. */
    record Uncompiled(int job) implements HandedBack {}

    /** The job as its kind has compiled it, for an offer that asked for {@link CompileMode#ONLY} that. */
    record Compiled(int job, byte[] bytes) implements HandedBack {}

    /**
     * Bytes of standard output or error.
     *
     * @param raw whether they came from the file behind the agent's own descriptor
     */
    record Output(int job, boolean error, boolean raw, byte[] bytes) implements Message {}

    /** The job has made this call on its standard input, to read or skip so many bytes. */
    record InputWanted(int job, InputCall call, long count) implements Message {}

    /** Bytes from the job's own code to its caller, whatever its kind. The caller answers with {@link Data}. */
    record Noted(int job, byte[] bytes) implements Message {}

    /** Asks the caller's class loader for a class or a resource. It names no job, since threads may outlive theirs. */
    record Lookup(boolean isClass, String name) implements Message {}

    /**
     * The job's last message.
     *
     * @param reason why it failed, where the exit code does not tell
     * @param retire why the agent must take no further job, or null if it may
     */
    record Ended(
            int job,
            int exitCode,
            @Nullable String reason,
            @Nullable String retire) implements Message {}

    // In either direction.

    /** Bytes whose meaning is up to the job's kind. */
    record Data(int job, byte[] bytes) implements Message {}
}
