package dev.salvo.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.Execution;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.CompileMode;
import dev.salvo.internal.protocol.DescriptorPaths;
import dev.salvo.internal.protocol.InputMode;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.stdin.InputSource;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt in the pool. It asks the job's kind how to launch it, and then starts a process or offers the job to an
 * agent. If the agent hands the job back, its answer decides the next step. It is confined to the scheduler's thread.
 */
final class Dispatch implements Execution {
    /** Flow-control credit is returned in batches, each a quarter of the agent's window. */
    private static final int CREDIT_BATCH = 128 << 10;

    final LaunchRequest request;
    private final PoolContext context;
    private final Pool pool;
    private final Loop loop;

    private Launch.@Nullable OnAgent launch;
    private @Nullable Execution process;
    private @Nullable AgentProcess agent;
    private int offerId;
    private boolean mayShare;
    private CompileMode compileMode = CompileMode.HERE;
    private byte[] compiled = {};
    private boolean lostAnAgent;
    private int outdatedAgents;
    private int maxOutdatedAgents;
    private int consumed;

    /** Whether the agent has begun to run it. */
    boolean started;

    @Nullable
    Signal stopped;

    Dispatch(LaunchRequest request, PoolContext context, Pool pool, Loop loop) {
        this.request = request;
        this.context = context;
        this.pool = pool;
        this.loop = loop;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback handles both success and failure.
    void plan() {
        CompletableFuture<Launch> planned;
        try {
            JobKind kind = request.job().kind();
            CompletableFuture<Result> failed = request.failedAttempt();
            planned =
                    failed == null ? kind.plan(request.job(), context) : kind.planRetry(request.job(), context, failed);
        } catch (IOException | RuntimeException e) {
            planned = CompletableFuture.failedFuture(e);
        }
        planned.whenComplete((how, failure) -> loop.post(() -> {
            // If it was stopped during planning, signal() has already ended it.
            if (stopped == null) {
                follow(failure == null ? how : new Launch.Refused(ErrorMessages.explain(failure)));
            }
        }));
    }

    private void follow(Launch how) {
        if (how instanceof Launch.OnAgent onAgent && isGivenDescriptor(onAgent)) {
            follow(onAgent.fallback().launch("it is given the path of a descriptor", new byte[0]));
        } else if (how instanceof Launch.OnAgent onAgent) {
            launch = onAgent;
            compiled = new byte[0];
            mayShare = onAgent.use() == Launch.Use.PREPARE
                    || (request.oversubscribed() && onAgent.use() == Launch.Use.SHAREABLE);
            offer(shouldUseCompiler() ? CompileMode.ELSEWHERE : CompileMode.HERE);
            pool.compileAhead.advance(request.run());
        } else if (how instanceof Launch.Spawn spawn) {
            process = ProcessExecution.start(request, spawn, context, pool.gateway, loop);
        } else if (how instanceof Launch.Driven driven) {
            process = DrivenExecution.start(request, driven.driver(), context.threads(), loop);
        } else if (how instanceof Launch.Refused refused) {
            request.end(Outcome.failed(refused.reason()));
        }
    }

    /** The scan sees {@code /dev/stdin} in a script's text, but not in its arguments or properties. */
    private boolean isGivenDescriptor(Launch.OnAgent how) {
        return usesWarmAgent(how)
                && how.agent().reuseGroup().isEmpty()
                && (DescriptorPaths.occurIn(request.job().arguments())
                        || DescriptorPaths.occurIn(how.agent().jvmOptions()));
    }

    /** A compiling agent pays off only over many scripts. A job with its own folder or variables cannot share it. */
    private boolean shouldUseCompiler() {
        JobSpec job = request.job();
        return usesWarmAgent(launch())
                && request.run().hasManySources()
                && job.directory() == null
                && job.environment().isEmpty();
    }

    private static boolean usesWarmAgent(Launch.OnAgent how) {
        return how.use() == Launch.Use.SHAREABLE || how.use() == Launch.Use.ALONE;
    }

    private void offer(CompileMode mode) {
        compileMode = mode;
        agent = null;
        pool.place(this);
    }

    Launch.OnAgent launch() {
        return requireNonNull(launch);
    }

    /** The kind of agent that the current offer is for. */
    AgentSpec agentSpec() {
        return compileMode == CompileMode.ONLY || launch().use() == Launch.Use.PREPARE
                ? launch().agent().asCompiler()
                : launch().agent();
    }

    /** Whether other jobs may be in that agent at the same time. */
    boolean isShared() {
        return mayShare || compileMode == CompileMode.ONLY;
    }

    int offerId() {
        return offerId;
    }

    void placedOn(AgentProcess chosen, int id) {
        agent = chosen;
        offerId = id;
    }

    Message.Offer message() {
        InputSource input = request.job().input();
        return new Message.Offer(
                offerId,
                launch().kind(),
                launch().request(),
                compileMode,
                compiled,
                isShared(),
                request.run().hasManyJobs(),
                !input.isInherited() || context.client().canServeProcess(),
                input.isInherited()
                        ? context.input().mode()
                        : input == InputSource.PIPE ? InputMode.STREAM : InputMode.NONE,
                context.isOnTerminal(request.job()),
                input.isInherited() ? context.client().inputPath().toString() : null);
    }

    void answer(Message.InputWanted wanted, Consumer<Message.Input> consumer) {
        request.stdin().answer(wanted, context.input(), context.threads(), consumer);
    }

    void handedBack(Message.HandedBack answer) {
        if (stopped != null) {
            request.end(Outcome.of(stopped));
        } else if (answer instanceof Message.Outdated outdated) {
            leaveOutdatedAgent(outdated.why());
        } else if (answer instanceof Message.Uncompiled) {
            offer(CompileMode.ONLY);
            pool.compileAhead.begin(request.run());
        } else if (answer instanceof Message.Compiled made) {
            compiled = made.bytes();
            offer(CompileMode.HERE);
        } else if (answer instanceof Message.Declined declined && declined.needs() == IsolationLevel.FRESH) {
            follow(launch().fallback().launch(declined.why(), declined.prepared()));
        } else {
            mayShare = false;
            offer(CompileMode.HERE);
        }
    }

    /** Every agent of the pool may be outdated. If new ones are too, the file changes faster than they start. */
    private void leaveOutdatedAgent(String why) {
        if (outdatedAgents++ == 0) {
            maxOutdatedAgents = pool.size() + 1;
        }
        if (outdatedAgents > maxOutdatedAgents) {
            follow(launch().fallback().launch(why, new byte[0]));
        } else {
            offer(compileMode);
        }
    }

    /** Its agent died before the job began. */
    void agentLost(String why) {
        if (stopped != null) {
            request.end(Outcome.of(stopped));
        } else if (compileMode == CompileMode.ONLY) {
            offer(CompileMode.HERE);
        } else if (lostAnAgent) {
            request.end(Outcome.failed(why + " before the job began, as had another"));
        } else {
            lostAnAgent = true;
            mayShare = false;
            offer(CompileMode.HERE);
        }
    }

    /** Its agent failed to start, so the job takes its fallback, or goes on without the agent that only compiles. */
    void agentFailedToStart(String why) {
        if (compileMode == CompileMode.ONLY) {
            agentLost(why);
        } else {
            String reason = launch().use() == Launch.Use.PREPARE ? Launch.ASKED_FOR : why;
            handedBack(new Message.Declined(offerId, IsolationLevel.FRESH, reason, new byte[0]));
        }
    }

    @Override
    public void signal(Signal signal) {
        boolean first = stopped == null;
        stopped = signal;
        if (process != null) {
            process.signal(signal);
        } else if (agent != null) {
            agent.stop(this, signal);
        } else if (first && launch == null) {
            loop.post(() -> request.end(Outcome.of(signal)));
        }
    }

    @Override
    public void timedOut(long pid) {
        if (process != null) {
            process.timedOut(pid);
        }
        if (request.job().kind().showsStacksOnTimeOut()) {
            context.supervisor().askForStacks(pid);
        }
    }

    @Override
    public void consumed(int bytes) {
        if (process != null) {
            process.consumed(bytes);
            return;
        }
        consumed += bytes;
        if (consumed >= CREDIT_BATCH) {
            requireNonNull(agent).send(new Message.Credit(offerId, consumed));
            consumed = 0;
        }
    }

    @Override
    public void send(byte[] data) {
        if (process != null) {
            process.send(data);
        } else {
            requireNonNull(agent).send(new Message.Data(offerId, data));
        }
    }
}
