package dev.salvo.internal.job;

import dev.salvo.internal.protocol.request.CompileRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an attempt at a job runs. */
public sealed interface Launch {
    /** The reason reported when the pool is set to give every job a new JVM. */
    String ASKED_FOR = "fresh isolation was asked for";

    /** The reason for a script whose arguments only its own JVM can decode. */
    String NOT_ASCII = "its arguments are not ASCII, and its locale may not be UTF-8";

    /** The fallback of a job that only an agent can run. */
    Fallback REFUSE = (why, prepared) -> new Refused(why);

    /** Has an agent compile what the request would run. There is no fallback, since {@code java} would also run it. */
    static Launch compileOnly(AgentSpec agent, String kind, byte[] request) {

        return new OnAgent(
                agent,
                CompileRequest.KIND,
                new CompileRequest(kind, request).encode(),
                Use.SHAREABLE,
                (why, prepared) -> cannotCompile(why));
    }

    static Launch cannotCompile(String why) {
        return new Refused("it cannot be compiled without being run: " + why);
    }

    /** How a job uses its agent. */
    enum Use {
        /** Alongside other jobs, if the pool is oversubscribed and the agent's scan finds that safe. */
        SHAREABLE,
        /** Alone. */
        ALONE,
        /** Alone, in a new agent that ends with it. */
        ONCE,
        /** The agent only prepares the job, which then runs through its fallback. */
        PREPARE
    }

    /** What to do if the agent says that the job needs a JVM of its own. */
    interface Fallback {
        /** {@code prepared} is what the agent made for the new JVM, such as compiled classes. It may be empty. */
        Launch launch(String why, byte[] prepared);
    }

    /**
     * In an agent.
     *
     * @param kind the name of the agent's class for this kind of job
     * @param whyOnce the reason for {@link Use#ONCE}
     */
    @SuppressWarnings("ArrayRecordComponent") // The request goes to the socket and is never changed.
    record OnAgent(AgentSpec agent, String kind, byte[] request, Use use, Fallback fallback, String whyOnce)
            implements Launch {
        public OnAgent(AgentSpec agent, String kind, byte[] request, Use use, Fallback fallback) {
            this(agent, kind, request, use, fallback, ASKED_FOR);
        }
    }

    /**
     * In a new process.
     *
     * @param command makes the command line, on a thread that may block
     * @param jvm whether the process is a JVM, whose exit with 128+n need not mean a signal
     * @param cached whether it needs no compiler
     */
    record Spawn(Command command, boolean jvm, String why, boolean cached) implements Launch {
        public Spawn(Command command, boolean jvm, String why) {
            this(command, jvm, why, false);
        }
    }

    /** In a process that the job's kind keeps by itself, and that may outlive the job. */
    record Driven(Driver driver) implements Launch {}

    /** Runs an attempt to its end, on a thread that may block. */
    interface Driver {
        Outcome run(DrivenAttempt attempt) throws IOException, InterruptedException;
    }

    /** Nowhere: the job fails. */
    record Refused(String reason) implements Launch {}

    /** Builds a command line, and may write files to do so. */
    interface Command {
        List<String> make(Messaging messaging) throws IOException;

        /** Called on that same thread once the process has exited. */
        default void ended(int status) {}

        /** How a JVM for the line that was made can be started before its job comes, or null if it cannot. */
        default @Nullable Ahead ahead() throws IOException {
            return null;
        }
    }

    /**
     * The first part of a command line, which ends with a main class that can wait for the rest.
     *
     * @param files tells the state of the files that such a JVM looks at as it starts
     */
    record Ahead(Path javaHome, List<String> words, String files) {}

    /** Lets a script in a new JVM talk to its caller. */
    interface Messaging {
        /** The options that a JVM with this class path needs for that. */
        List<String> jvmOptions(List<Path> classPath) throws IOException;
    }
}
