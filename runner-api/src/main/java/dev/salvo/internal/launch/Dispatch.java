package dev.salvo.internal.launch;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.scan.Scan;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.wire.Compiling;
import dev.salvo.internal.wire.Level;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One attempt on its way, from agent to agent if need be. It stands for whichever execution is the current one. */
final class Dispatch implements Execution {
    private final Attempt attempt;
    private final boolean crowded;
    private final Workplace workplace;
    private final Pool pool;
    private final Loop loop;
    private final Dispatcher dispatcher;
    private @Nullable Execution current;
    private @Nullable Signal stopped;
    private boolean lostAnAgent;

    Dispatch(Attempt attempt, boolean crowded, Dispatcher dispatcher) {
        this.attempt = attempt;
        this.crowded = crowded;
        this.dispatcher = dispatcher;
        this.workplace = dispatcher.workplace;
        this.pool = dispatcher.pool;
        this.loop = dispatcher.loop;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage handles both ways in which planning can end.
    void plan() {
        CompletableFuture<Launch> planned;
        try {
            planned = attempt.spec().work().plan(attempt.spec(), workplace);
        } catch (IOException | RuntimeException e) {
            planned = CompletableFuture.failedFuture(e);
        }
        planned.whenComplete((launch, failure) -> loop.post(() -> {
            // Had it been stopped while it was planned, it would have ended there and then.
            if (stopped == null) {
                follow(failure == null ? launch : new Launch.Refused(Problems.explain(failure)));
            }
        }));
    }

    private void follow(Launch launch) {
        if (launch instanceof Launch.OnAgent onAgent && isGivenDescriptor(onAgent)) {
            follow(onAgent.fallback().launch("it is given the path of a descriptor", new byte[0]));
        } else if (launch instanceof Launch.OnAgent onAgent) {
            new Offers(onAgent).offer(deservesCompiler() ? Compiling.ELSEWHERE : Compiling.HERE);
            dispatcher.ahead.advance(attempt);
        } else if (launch instanceof Launch.Spawn spawn) {
            current = ProcessExecution.start(attempt, spawn, workplace, dispatcher.gateway, loop);
        } else if (launch instanceof Launch.Refused refused) {
            attempt.ended(Outcome.failed(refused.reason()));
        }
    }

    /** The scan sees {@code /dev/stdin} in a script's text, but not in its arguments or properties. */
    private boolean isGivenDescriptor(Launch.OnAgent launch) {
        return launch.use() != Launch.Use.ONCE
                && launch.use() != Launch.Use.PREPARE
                && launch.agent().tenants().isEmpty()
                && (Scan.namesDescriptor(attempt.spec().arguments())
                        || Scan.namesDescriptor(launch.agent().jvmOptions()));
    }

    /** A further JVM pays only over many scripts, and one with its own folder or variables would have it to itself. */
    private boolean deservesCompiler() {
        JobSpec job = attempt.spec();
        return attempt.isOneOfManySources()
                && job.directory() == null
                && job.environment().isEmpty();
    }

    @Override
    public void signal(Signal signal) {
        boolean first = stopped == null;
        stopped = signal;
        if (current != null) {
            current.signal(signal);
        } else if (first) {
            loop.post(() -> attempt.ended(Outcome.of(signal)));
        }
    }

    @Override
    public void consumed(int bytes) {
        requireNonNull(current).consumed(bytes);
    }

    @Override
    public void send(byte[] data) {
        requireNonNull(current).send(data);
    }

    /** The offers of one launch. Each that comes back tells what the next must be. */
    private final class Offers implements Placement.Returned {
        private final Launch.OnAgent launch;
        private boolean shared;
        private Compiling compiling = Compiling.HERE;
        private byte[] compiled = {};

        Offers(Launch.OnAgent launch) {
            this.launch = launch;
            this.shared = launch.use() == Launch.Use.PREPARE || (crowded && launch.use() == Launch.Use.SHAREABLE);
        }

        void offer(Compiling wanted) {
            compiling = launch.use() == Launch.Use.ONCE || launch.use() == Launch.Use.PREPARE ? Compiling.HERE : wanted;
            Placement placement =
                    new Placement(attempt, launch, shared || compiling == Compiling.ONLY, compiling, compiled, this);
            current = placement;
            pool.place(placement);
        }

        @Override
        public void handedBack(Message.HandedBack answer) {
            if (stopped != null) {
                attempt.ended(Outcome.of(stopped));
            } else if (answer instanceof Message.Uncompiled) {
                offer(Compiling.ONLY);
                dispatcher.ahead.begin(attempt);
            } else if (answer instanceof Message.Compiled made) {
                compiled = made.bytes();
                offer(Compiling.HERE);
            } else if (answer instanceof Message.Declined declined && declined.needs() == Level.FRESH) {
                follow(launch.fallback().launch(declined.why(), declined.prepared()));
            } else {
                shared = false;
                offer(Compiling.HERE);
            }
        }

        @Override
        public void lost(String why) {
            if (stopped != null) {
                attempt.ended(Outcome.of(stopped));
            } else if (compiling == Compiling.ONLY) {
                offer(Compiling.HERE);
            } else if (lostAnAgent) {
                attempt.ended(Outcome.failed(why + " before the job began, as had another"));
            } else {
                lostAnAgent = true;
                shared = false;
                offer(Compiling.HERE);
            }
        }
    }
}
