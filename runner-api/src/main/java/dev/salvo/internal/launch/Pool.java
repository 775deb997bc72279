package dev.salvo.internal.launch;

import dev.salvo.internal.call.CallerLoaders;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The agents, and the choice among them. It belongs to the scheduler's thread. */
final class Pool {
    private static final Duration TICK = Duration.ofSeconds(1);

    /** After so many failed starts in a row, jobs that need such an agent fail without another try, for a while. */
    private static final int MAX_FAILED_STARTS = 3;

    private static final Duration FAILED_START_MEMORY = Duration.ofSeconds(10);

    private final Workplace workplace;
    private final Loop loop;
    private final Gateway gateway;
    private final AgentCommand command;

    /** Least recently used first. */
    private final Set<AgentProcess> agents = new LinkedHashSet<>();

    private final List<FailedStart> failedStarts = new ArrayList<>();
    private final CompletableFuture<Boolean> emptied = new CompletableFuture<>();
    private @Nullable AgentSpec lastRetired;
    private boolean ticking;
    private boolean closing;

    private record FailedStart(AgentSpec spec, String reason) {}

    Pool(Workplace workplace, Loop loop) {
        this.workplace = workplace;
        this.loop = loop;
        this.gateway = new Gateway(workplace);
        this.command = new AgentCommand(workplace);
    }

    void place(Placement placement) {
        AgentSpec spec = placement.spec();
        AgentProcess agent = placement.launch.use() == Launch.Use.ONCE ? null : choose(spec, placement.shared);
        try {
            agent = agent != null ? agent : start(spec);
        } catch (IOException e) {
            loop.post(() -> placement.attempt.ended(Outcome.failed(Problems.describe(e))));
            return;
        }
        agents.remove(agent);
        agents.add(agent);
        agent.take(placement);
        keepSpare(spec);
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

    /** An idle agent if there is one. Sharing begins once as many agents as there are workers have shared jobs. One compiler serves them all, so that javac is warmed up once. */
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
        List<FailedStart> failures = failedStarts.stream()
                .filter(failed -> failed.spec().isSameAs(spec))
                .toList();
        if (failures.size() >= MAX_FAILED_STARTS) {
            throw new IOException(failures.get(0).reason());
        }
        makeRoom();
        AgentProcess agent;
        try {
            agent = AgentProcess.start(spec, command, gateway, this, workplace, loop);
        } catch (IOException e) {
            throw new IOException("its agent could not be started: " + Problems.describe(e), e);
        }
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
    void lookUp(AgentSpec spec, Message.Lookup lookup, Connection asker) {
        CallerLoaders loaders = workplace.service(CallerLoaders.class, CallerLoaders::new);
        workplace.threads().execute(() -> asker.send(new Message.Found(loaders.find(spec.tenants(), lookup))));
    }

    void connected(AgentSpec spec) {
        failedStarts.removeIf(failed -> failed.spec().isSameAs(spec));
    }

    void failedToStart(AgentSpec spec, String reason) {
        failedStarts.add(new FailedStart(spec, reason));
        loop.after(FAILED_START_MEMORY, () -> connected(spec));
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
        gateway.close();
    }
}
