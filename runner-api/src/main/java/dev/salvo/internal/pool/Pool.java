package dev.salvo.internal.pool;

import dev.salvo.internal.attempt.Execution;
import dev.salvo.internal.attempt.JobLauncher;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.GuardedLoop;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Holds the agents, and chooses one for each job. It is confined to the scheduler's thread. */
public final class Pool implements JobLauncher {
    private static final Duration TICK = Duration.ofSeconds(1);

    final Gateway gateway;
    final CompileAhead compileAhead;
    final AgentMoves moves = new AgentMoves();
    private final PoolContext context;
    private final Loop loop;
    private final AgentStarter starter;

    /** Least recently used first. */
    private final Set<AgentProcess> agents = new LinkedHashSet<>();

    private final CompletableFuture<Boolean> emptied = new CompletableFuture<>();
    private @Nullable AgentSpec lastRetired;
    private boolean ticking;
    private boolean closing;

    public Pool(PoolContext context, Loop loop) {
        this.gateway = new Gateway(context);
        this.compileAhead = new CompileAhead(context, this);
        this.context = context;
        this.loop = loop;
        this.starter = new AgentStarter(context, gateway, loop);
    }

    @Override
    public Execution launch(LaunchRequest request) {
        Dispatch job = new Dispatch(request, context, this, new GuardedLoop(loop, request::broke));
        job.plan();
        return job;
    }

    /** How many agents there are, in whatever state. */
    public int size() {
        return agents.size();
    }

    /** Starts agents until there is one for each worker that can be busy. The future completes once all have connected. */
    public CompletableFuture<?> warmUp() {
        Settings settings = context.settings();
        List<CompletableFuture<?>> connected = new ArrayList<>();
        agents.stream().filter(AgentProcess::canRunJobs).forEach(agent -> connected.add(agent.whenConnected()));
        AgentSpec spec = new AgentSpec(context.jdk().home(), settings.jvmOptions(), context.environment(), "", false);
        try {
            while (connected.size() < Math.min(settings.workers(), settings.concurrency())) {
                AgentProcess agent = start(spec);
                agent.unassigned = true;
                connected.add(agent.whenConnected());
            }
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
        return CompletableFuture.allOf(connected.toArray(new CompletableFuture<?>[0]));
    }

    /** Offers the job to the agent that suits it best, or to a new one. */
    void place(Dispatch job) {
        AgentSpec spec = job.agentSpec();
        AgentProcess agent = job.launch().use() == Launch.Use.ONCE ? unused(spec) : chooseOrMove(spec, job.isShared());
        try {
            agent = agent != null ? agent : start(spec);
        } catch (IOException e) {
            loop.post(() -> job.agentFailedToStart(ErrorMessages.describe(e)));
            return;
        }
        agents.remove(agent);
        agents.add(agent);
        agent.take(job);
        keepSpare(spec);
    }

    /** Does nothing if no such agent is running. */
    void tellCompiler(AgentSpec spec, Message message) {
        for (AgentProcess agent : agents) {
            if (agent.takesJobsOf(spec)) {
                agent.sendWhenConnected(message);
                return;
            }
        }
    }

    /** If an agent with this spec has retired before, starts a spare before it is needed. */
    private void keepSpare(AgentSpec spec) {
        try {
            if (lastRetired != null && lastRetired.isSameAs(spec) && chooseOrMove(spec, false) == null) {
                start(spec);
            }
        } catch (IOException e) {
            // The job that needs the agent will try again, and report it.
        }
    }

    void retired(AgentSpec spec) {
        if (spec.reuseGroup().isEmpty()) {
            lastRetired = spec;
        }
    }

    /** If no agent fits as it is, the one that was used last goes to the job's folder, since it is the warmest. */
    private @Nullable AgentProcess chooseOrMove(AgentSpec spec, boolean shared) {
        AgentProcess chosen = choose(spec, shared);
        List<AgentProcess> others = chosen == null ? List.copyOf(agents) : List.of();
        for (int i = others.size() - 1; i >= 0; i--) {
            if (others.get(i).moveTo(spec)) {
                return others.get(i);
            }
        }
        return chosen;
    }

    /**
     * Prefers an idle agent. Jobs double up only once as many agents as there are workers run shared jobs. A single
     * compiling agent serves them all, so that javac is warmed up once.
     */
    private @Nullable AgentProcess choose(AgentSpec spec, boolean shared) {
        AgentProcess idle = null;
        AgentProcess leastLoaded = null;
        int sharing = 0;
        for (AgentProcess agent : agents) {
            if (!agent.takesJobsOf(spec)) {
                continue;
            }
            if (agent.load() == 0) {
                idle = idle != null && idle.rank(shared) > agent.rank(shared) ? idle : agent;
            } else if (shared && agent.isShared()) {
                sharing++;
                leastLoaded = leastLoaded == null || agent.load() < leastLoaded.load() ? agent : leastLoaded;
            }
        }
        return sharing >= (spec.compiler() ? 1 : context.settings().workers()) ? leastLoaded : idle;
    }

    private @Nullable AgentProcess unused(AgentSpec spec) {
        for (AgentProcess agent : agents) {
            if (agent.unassigned && agent.takesJobsOf(spec)) {
                return agent;
            }
        }
        return null;
    }

    private AgentProcess start(AgentSpec spec) throws IOException {
        makeRoom();
        AgentProcess agent = starter.start(spec, this);
        agents.add(agent);
        if (!ticking) {
            ticking = true;
            loop.after(TICK, this::tick);
        }
        return agent;
    }

    /** Idle agents of other kinds stay warm too, up to twice the number that can be busy. */
    private void makeRoom() {
        Settings settings = context.settings();
        int cpus = Runtime.getRuntime().availableProcessors();
        long room = 2L * Math.min(settings.concurrency(), Math.max(settings.workers(), cpus)) + 2;
        List<AgentProcess> idle = agents.stream()
                .filter(agent -> agent.load() == 0 && !agent.isDraining())
                .toList();
        if (idle.size() >= room) {
            idle.get(0).shutDown();
        }
    }

    private void tick() {
        Duration idleTimeout = context.settings().idleTimeout();
        for (AgentProcess agent : List.copyOf(agents)) {
            agent.tick();
            if (idleTimeout != null && agent.hasBeenIdleFor(idleTimeout)) {
                agent.shutDown();
            }
        }
        ticking = !agents.isEmpty();
        if (ticking) {
            loop.after(TICK, this::tick);
        }
    }

    /** A class loader may block, so it is asked on another thread. */
    void lookUp(JobKind kind, AgentSpec spec, Message.Lookup lookup, Connection asker) {
        context.threads().execute(() -> asker.send(new Message.Found(kind.lookUp(spec, lookup, context))));
    }

    void connected(AgentSpec spec) {
        starter.succeeded(spec);
    }

    void failedToStart(AgentSpec spec, String reason) {
        starter.failed(spec, reason);
    }

    void gone(AgentProcess agent) {
        agents.remove(agent);
        if (closing && agents.isEmpty()) {
            emptied.complete(true);
        }
    }

    /** Ends every agent, and waits for that. It is called from outside the scheduler's thread, with no attempt running. */
    public void close() {
        loop.post(() -> {
            closing = true;
            agents.forEach(AgentProcess::shutDown);
            if (agents.isEmpty()) {
                emptied.complete(true);
            }
        });
        emptied.join();
        gateway.close();
    }
}
