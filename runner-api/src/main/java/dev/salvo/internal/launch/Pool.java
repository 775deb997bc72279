package dev.salvo.internal.launch;

import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The agents, and the choice among them. It belongs to the scheduler's thread. */
final class Pool {
    private static final Duration TICK = Duration.ofSeconds(1);

    private final Workplace workplace;
    private final Loop loop;
    private final AgentStarter starter;

    /** Least recently used first. */
    private final Set<AgentProcess> agents = new LinkedHashSet<>();

    private final CompletableFuture<Boolean> emptied = new CompletableFuture<>();
    private @Nullable AgentSpec lastRetired;
    private boolean ticking;
    private boolean closing;

    Pool(Workplace workplace, Gateway gateway, Loop loop) {
        this.workplace = workplace;
        this.loop = loop;
        this.starter = new AgentStarter(workplace, gateway, loop);
    }

    void place(Placement placement) {
        AgentSpec spec = placement.spec();
        AgentProcess agent = placement.launch.use() == Launch.Use.ONCE ? null : choose(spec, placement.shared);
        try {
            agent = agent != null ? agent : start(spec);
        } catch (IOException e) {
            loop.post(() -> placement.stranded(Problems.describe(e)));
            return;
        }
        agents.remove(agent);
        agents.add(agent);
        agent.take(placement);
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

    /** Where scripts have cost an agent before, the next is started before it is needed. */
    private void keepSpare(AgentSpec spec) {
        try {
            if (lastRetired != null && lastRetired.isSameAs(spec) && choose(spec, false) == null) {
                start(spec);
            }
        } catch (IOException e) {
            // The job that needs the agent will try again, and report it.
        }
    }

    void retired(AgentSpec spec) {
        if (spec.tenants().isEmpty()) {
            lastRetired = spec;
        }
    }

    /**
     * An idle agent if there is one. Sharing begins once as many agents as there are workers have shared jobs. One
     * compiler serves them all, so that javac is warmed up once.
     */
    private @Nullable AgentProcess choose(AgentSpec spec, boolean shared) {
        AgentProcess idle = null;
        AgentProcess leastLoaded = null;
        int hosts = 0;
        for (AgentProcess agent : agents) {
            if (!agent.takesJobsOf(spec)) {
                continue;
            }
            if (agent.load() == 0) {
                idle = idle != null && idle.fitness(shared) > agent.fitness(shared) ? idle : agent;
            } else if (shared && agent.isShared()) {
                hosts++;
                leastLoaded = leastLoaded == null || agent.load() < leastLoaded.load() ? agent : leastLoaded;
            }
        }
        return hosts >= (spec.compiler() ? 1 : workplace.settings().workers()) ? leastLoaded : idle;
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
        Settings settings = workplace.settings();
        int cpus = Runtime.getRuntime().availableProcessors();
        long room = 2L * Math.min(settings.concurrency(), Math.max(settings.workers(), cpus)) + 2;
        List<AgentProcess> idle = agents.stream()
                .filter(agent -> agent.load() == 0 && !agent.isLeaving())
                .toList();
        if (idle.size() >= room) {
            idle.get(0).dismiss();
        }
    }

    private void tick() {
        List.copyOf(agents).forEach(AgentProcess::tick);
        ticking = !agents.isEmpty();
        if (ticking) {
            loop.after(TICK, this::tick);
        }
    }

    /** A class loader may block, so it is asked on another thread. */
    void lookUp(Work work, AgentSpec spec, Message.Lookup lookup, Connection asker) {
        workplace.threads().execute(() -> asker.send(new Message.Found(work.lookUp(spec, lookup, workplace))));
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

    /** Called from outside the scheduler's thread. */
    void close() {
        loop.post(() -> {
            closing = true;
            agents.forEach(AgentProcess::dismiss);
            if (agents.isEmpty()) {
                emptied.complete(true);
            }
        });
        emptied.join();
    }
}
