package dev.salvo.internal.launch;

import static java.util.Objects.requireNonNull;

import dev.salvo.Job;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.wire.Compiling;
import dev.salvo.internal.wire.Level;
import dev.salvo.internal.wire.Message;
import org.jspecify.annotations.Nullable;

/** One offer of an attempt to an agent. */
final class Placement implements Execution {
    /** Credit is returned in portions, a quarter of the agent's window each. */
    private static final int CREDIT_PORTION = 128 << 10;

    final Attempt attempt;
    final Launch.OnAgent launch;
    final boolean shared;
    final Returned returned;
    private final Compiling compiling;
    private final byte[] compiled;

    int id;

    @Nullable
    AgentProcess agent;

    boolean started;

    @Nullable
    Signal stopped;

    private int consumed;

    /** Takes back an attempt that has not run. */
    interface Returned {
        void handedBack(Message.HandedBack answer);

        /** Its agent is gone. */
        void lost(String why);
    }

    Placement(
            Attempt attempt,
            Launch.OnAgent launch,
            boolean shared,
            Compiling compiling,
            byte[] compiled,
            Returned returned) {
        this.compiling = compiling;
        this.compiled = compiled;
        this.attempt = attempt;
        this.launch = launch;
        this.shared = shared;
        this.returned = returned;
    }

    AgentSpec spec() {
        return compiling == Compiling.ONLY || launch.use() == Launch.Use.PREPARE
                ? launch.agent().asCompiler()
                : launch.agent();
    }

    /** Its agent never came up. A job can do without the one that compiles. */
    void stranded(String why) {
        if (compiling == Compiling.ONLY) {
            returned.lost(why);
        } else if (launch.use() == Launch.Use.PREPARE) {
            returned.handedBack(new Message.Declined(id, Level.FRESH, Launch.ASKED_FOR, new byte[0]));
        } else {
            attempt.ended(Outcome.failed(why));
        }
    }

    Message.Offer offer() {
        return new Message.Offer(
                id,
                launch.kind(),
                launch.request(),
                compiling,
                compiled,
                shared,
                attempt.isOneOfManyJobs(),
                attempt.spec().input() != Job.Input.EMPTY,
                attempt.spec().input() == Job.Input.INHERIT
                        ? "/proc/" + ProcessHandle.current().pid() + "/fd/0"
                        : null);
    }

    @Override
    public void signal(Signal signal) {
        stopped = signal;
        if (agent != null) {
            agent.stop(this, signal);
        }
    }

    @Override
    public void consumed(int bytes) {
        consumed += bytes;
        if (consumed >= CREDIT_PORTION) {
            requireNonNull(agent).send(new Message.Credit(id, consumed));
            consumed = 0;
        }
    }

    @Override
    public void send(byte[] data) {
        requireNonNull(agent).send(new Message.Data(id, data));
    }
}
