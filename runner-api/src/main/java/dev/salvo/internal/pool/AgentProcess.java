package dev.salvo.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.JobEvent;
import dev.salvo.internal.concurrent.GuardedLoop;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One agent, from its start to its death, with the jobs placed on it. It is confined to the scheduler's thread. The
 * agent counts as gone only when both its process and its connection are, so that no last message is missed.
 */
final class AgentProcess {
    /** An agent sends a heartbeat each second. Ticks are counted, not time, so a suspended machine kills nothing. */
    private static final int SILENT_TICKS = 30;

    private static final int STARTING_TICKS = 120;
    private static final Duration EXIT_GRACE = Duration.ofSeconds(10);
    private static final Duration ABANDON_GRACE = Duration.ofSeconds(1);

    private final ChildProcess child;
    private final RawFiles raw;
    private final Pool pool;
    private final Loop loop;
    private final Map<Integer, Dispatch> jobs = new LinkedHashMap<>();

    /** Results held back until the process has died, and so released the ports and locks that the job left. */
    private final List<Runnable> afterDeath = new ArrayList<>();

    private final List<Message> unsent = new ArrayList<>(0);
    private final CompletableFuture<Boolean> whenConnected = new CompletableFuture<>();
    private AgentSpec spec;
    private @Nullable Connection connection;
    private @Nullable JobKind latestKind;
    private @Nullable Integer status;
    private @Nullable String killReason;
    private boolean connected;
    private boolean hasShared;
    private boolean draining;
    private boolean signalled;
    private boolean gone;
    private int offers;
    private int silentTicks;
    private long idleSince;

    /** Whether it was started ahead of any job. It then joins the reuse group of its first one. */
    boolean unassigned;

    AgentProcess(AgentSpec spec, ChildProcess child, RawFiles raw, Pool pool, Loop loop) {
        this.spec = spec;
        this.child = child;
        this.raw = raw;
        this.pool = pool;
        this.loop = loop;
    }

    Connection.Peer peer() {
        return new Connection.Peer() {
            @Override
            public void connected(Connection opened) {
                loop.post(() -> onConnected(opened));
            }

            @Override
            public void received(Message message) {
                loop.post(() -> receive(message));
            }

            @Override
            public void disconnected(@Nullable String violation) {
                loop.post(() -> onDisconnected(violation));
            }
        };
    }

    boolean takesJobsOf(AgentSpec wanted) {
        return !draining && (unassigned ? inGroup(wanted.reuseGroup()) : spec).isSameAs(wanted);
    }

    /** Sends an idle agent to the working directory and the variables of a job. False if it cannot go there. */
    boolean moveTo(AgentSpec wanted) {
        Message.Move move = draining || connection == null || load() > 0 ? null : pool.moves.between(spec, wanted);
        if (move != null) {
            spec = wanted;
            send(move);
        }
        return move != null;
    }

    boolean canRunJobs() {
        return !draining && !spec.compiler();
    }

    /** Fails with an {@link IOException} if the agent dies first. */
    CompletableFuture<?> whenConnected() {
        return whenConnected;
    }

    boolean hasBeenIdleFor(Duration time) {
        return connected
                && !draining
                && jobs.isEmpty()
                && Duration.ofNanos(System.nanoTime() - idleSince).compareTo(time) >= 0;
    }

    boolean isDraining() {
        return draining;
    }

    /**
     * Ranks idle agents for a job. A connected one comes first. Shared jobs are compiled in the agent that they share,
     * so that agent, whose compiler is warm, is kept for sharing.
     */
    int rank(boolean shared) {
        return (connection != null ? 3 : 0) + (hasShared == shared ? 1 : 0) + (offers > 0 ? 1 : 0);
    }

    boolean isShared() {
        return jobs.values().iterator().next().isShared();
    }

    int load() {
        return jobs.size();
    }

    void take(Dispatch job) {
        if (unassigned) {
            unassigned = false;
            spec = job.agentSpec();
        }
        job.placedOn(this, ++offers);
        latestKind = job.request.job().kind();
        jobs.put(job.offerId(), job);
        draining |= job.launch().use() == Launch.Use.ONCE;
        send(job.message());
    }

    /** Does nothing until the agent has connected. The offers made so far are sent then. */
    void send(Message message) {
        if (connection != null) {
            connection.send(message);
        }
    }

    void sendWhenConnected(Message message) {
        if (connected) {
            send(message);
        } else {
            unsent.add(message);
        }
    }

    /** A real signal if the job has the agent to itself; otherwise the job is abandoned and the agent drained. */
    void stop(Dispatch job, Signal signal) {
        if (!holds(job)) {
            return;
        }
        draining = true;
        if (jobs.size() == 1) {
            signalled = true;
            child.signal(job.started ? signal : Signal.KILL);
        } else {
            send(new Message.Abandon(job.offerId()));
            loop.after(connected ? ABANDON_GRACE : Duration.ZERO, () -> {
                if (holds(job)) {
                    end(job, Outcome.of(signal));
                }
            });
        }
    }

    /** Ends an idle agent. Only one in a reuse group, for tests or tasks, can have shutdown hooks left to run. */
    void shutDown() {
        draining = true;
        if (spec.reuseGroup().isEmpty() || connection == null) {
            child.killAlone();
        } else {
            send(new Message.Quit());
            loop.after(EXIT_GRACE, child::killAlone);
        }
    }

    void tick() {
        if (++silentTicks > (connected ? SILENT_TICKS : STARTING_TICKS)
                && killReason == null
                && !Debugger.isAmong(spec.jvmOptions())) {
            kill("stopped responding");
        }
    }

    private void onConnected(Connection opened) {
        if (gone) {
            opened.close();
            return;
        }
        connection = opened;
        connected = true;
        raw.discardStartupOutput();
        pool.connected(spec);
        idleSince = System.nanoTime();
        whenConnected.complete(true);
        if (!signalled) {
            jobs.values().forEach(job -> send(job.message()));
            unsent.forEach(this::send);
            unsent.clear();
        }
    }

    private void receive(Message message) {
        silentTicks = 0;
        if (message instanceof Message.Output output) {
            raw.note(output);
            with(
                    output.job(),
                    job -> job.request.report(new JobEvent.Output(
                            output.error() ? Listener.Stream.ERR : Listener.Stream.OUT, output.bytes())));
        } else if (message instanceof Message.Data data) {
            with(data.job(), job -> job.request.report(new JobEvent.Data(data.bytes())));
        } else if (message instanceof Message.Noted noted) {
            with(noted.job(), job -> job.request.report(new JobEvent.Noted(noted.bytes())));
        } else if (message instanceof Message.Lookup lookup) {
            pool.lookUp(requireNonNull(latestKind), spec, lookup, requireNonNull(connection));
        } else if (message instanceof Message.Started started) {
            with(started.job(), job -> begin(job, started));
        } else if (message instanceof Message.Ended ended) {
            with(ended.job(), job -> finish(job, ended));
        } else if (message instanceof Message.HandedBack answer) {
            if (answer instanceof Message.Outdated outdated) {
                draining = true;
                if (outdated.cannotMove()) {
                    pool.moves.noteUnsupported(spec.javaHome());
                }
            }
            with(answer.job(), job -> {
                jobs.remove(job.offerId());
                jobLeft();
                job.handedBack(answer);
            });
        } else if (message instanceof Message.InputWanted wanted) {
            Connection to = connection;
            with(
                    wanted.job(),
                    job -> job.answer(wanted, answer -> requireNonNull(to).send(answer)));
        }
    }

    private AgentSpec inGroup(String reuseGroup) {
        return new AgentSpec(spec.javaHome(), spec.jvmOptions(), spec.environment(), reuseGroup, spec.compiler());
    }

    private boolean holds(Dispatch job) {
        return job.equals(jobs.get(job.offerId()));
    }

    private void with(int id, Consumer<Dispatch> action) {
        Dispatch job = jobs.get(id);
        if (job != null) {
            new GuardedLoop(loop, job.request::broke).run(() -> action.accept(job));
        }
    }

    private void begin(Dispatch job, Message.Started started) {
        job.started = true;
        hasShared |= job.isShared();
        boolean once = job.launch().use() == Launch.Use.ONCE;
        Result.Isolation level = once
                ? Result.Isolation.FRESH
                : Result.Isolation.valueOf(started.level().name());
        job.request.report(new JobEvent.Started(Start.now(
                child.process().pid(), level, once ? job.launch().whyOnce() : started.why(), started.cached())));
    }

    private void finish(Dispatch job, Message.Ended ended) {
        if (ended.retire() != null && job.started) {
            job.request.report(new JobEvent.AgentRetired(ended.retire()));
            pool.retired(spec);
        }
        String reason = ended.reason();
        if (ended.retire() != null && reason != null && jobs.size() > 1) {
            reason += ", in an agent that it shared with other jobs";
        }
        Outcome outcome = job.isShared() && job.stopped != null && !signalled
                ? Outcome.of(job.stopped)
                : new Outcome(ended.exitCode(), null, reason);
        if (ended.retire() != null && jobs.size() == 1 && !signalled) {
            draining = true;
            jobs.clear();
            afterDeath.add(() -> job.request.end(outcome));
            child.killAlone();
        } else {
            draining |= ended.retire() != null;
            end(job, outcome);
        }
    }

    private void end(Dispatch job, Outcome outcome) {
        jobs.remove(job.offerId());
        jobLeft();
        job.request.end(outcome);
    }

    private void jobLeft() {
        idleSince = System.nanoTime();
        if (draining && jobs.isEmpty()) {
            shutDown();
        }
    }

    void kill(String why) {
        draining = true;
        killReason = why;
        child.signal(Signal.KILL);
    }

    private void onDisconnected(@Nullable String violation) {
        connection = null;
        draining = true;
        if (violation != null) {
            kill("broke the protocol (" + violation + ")");
        }
        finishIfDead();
    }

    void exited(int code) {
        status = code;
        draining = true;
        finishIfDead();
    }

    private void finishIfDead() {
        if (status == null || connection != null || gone) {
            return;
        }
        gone = true;
        List<Dispatch> unfinished = List.copyOf(jobs.values());
        jobs.clear();
        if (!unfinished.isEmpty() && !signalled) {
            child.signal(Signal.KILL);
        }
        child.release();
        pool.gone(this);
        AgentExit exit = new AgentExit(status, killReason, connected, raw);
        if (!connected) {
            whenConnected.completeExceptionally(new IOException(exit.failedStart()));
        }
        if (!connected && !unfinished.isEmpty() && !signalled) {
            pool.failedToStart(spec, exit.failedStart());
        }
        afterDeath.forEach(Runnable::run);
        exit.failOrReoffer(unfinished);
    }
}
