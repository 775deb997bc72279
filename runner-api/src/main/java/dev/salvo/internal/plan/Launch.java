package dev.salvo.internal.plan;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Where an attempt at a job runs. */
public sealed interface Launch {

    /** The reason for a new JVM where the pool gives every job one. */
    String ASKED_FOR = "fresh isolation was asked for";

    /** How a job uses its agent. */
    enum Use {
        /** Beside others, if the pool is crowded and the agent finds the job plain. */
        SHAREABLE,
        /** Alone. */
        ALONE,
        /** Alone, in a new agent that ends with it. */
        ONCE
    }

    /**
     * In an agent.
     *
     * @param kind the name of the agent's class for this kind of job
     * @param fallback what to do instead, given the reason, if the agent says that the job needs a JVM of its own
     * @param whyOnce the reason for {@link Use#ONCE}
     */
    @SuppressWarnings("ArrayRecordComponent") // The request goes to the socket and is never changed.
    record OnAgent(
            AgentSpec agent, String kind, byte[] request, Use use, Function<String, Launch> fallback, String whyOnce)
            implements Launch {

        public OnAgent(AgentSpec agent, String kind, byte[] request, Use use, Function<String, Launch> fallback) {
            this(agent, kind, request, use, fallback, ASKED_FOR);
        }

        /** In a new agent, which is the last resort of a kind that no plain JVM can run. */
        public static OnAgent once(AgentSpec agent, String kind, byte[] request, String why) {
            return new OnAgent(agent, kind, request, Use.ONCE, Refused::new, why);
        }
    }

    /**
     * In a new process.
     *
     * @param command makes the command line, on a thread that may block
     * @param jvm whether the process is a JVM, whose exit with 128+n need not mean a signal
     */
    record Spawn(Command command, boolean jvm, String why) implements Launch {}

    /** Nowhere: the job fails. */
    record Refused(String reason) implements Launch {}

    /** A command line that may take files to be written first. */
    interface Command {
        List<String> make() throws IOException;
    }
}
