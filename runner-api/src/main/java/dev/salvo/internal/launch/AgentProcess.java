package dev.salvo.internal.launch;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.os.Child;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.schedule.Start;
import dev.salvo.internal.wire.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One agent, from its start to its death, with the jobs placed on it. It belongs to the scheduler's thread. The agent
 * counts as gone only when both its process and its connection are, so that no last message is missed.
 */
final class AgentProcess {
    /** An agent sends a pulse each second. Ticks are counted, not time, so a suspended machine kills nothing. */
    private static final int SILENT_TICKS = 30;

    private static final int STARTING_TICKS = 120;
    private static final Duration EXIT_GRACE = Duration.ofSeconds(10);
    private static final Duration ABANDON_GRACE = Duration.ofSeconds(1);

    private final AgentSpec spec;
    private final Child child;
    private final RawFiles raw;
    private final Pool pool;
    private final Executor threads;
    private final Loop loop;
    private final Map<Integer, Placement> placements = new LinkedHashMap<>();

    /** Results that wait for the process to be gone, and with it the ports and locks that the job left. */
    private final List<Runnable> afterDeath = new ArrayList<>();

    private final List<Message> unsent = new ArrayList<>(0);
    private @Nullable Connection connection;
    private @Nullable Work latestWork;
    private @Nullable Integer status;
    private @Nullable String fault;
    private boolean greeted;
    private boolean hasShared;
    private boolean leaving;
    private boolean signalled;
    private boolean gone;
    private int offers;
    private int silence;

    AgentProcess(AgentSpec spec, Child child, RawFiles raw, Pool pool, Executor threads, Loop loop) {
        this.spec = spec;
        this.child = child;
        this.raw = raw;
        this.pool = pool;
        this.threads = threads;
        this.loop = loop;
    }

    Connection.Peer peer() {
        return new Connection.Peer() {
            @Override
            public void connected(Connection opened) {
                loop.post(() -> greet(opened));
            }

            @Override
            public void received(Message message) {
                loop.post(() -> receive(message));
            }

            @Override
            public void disconnected(@Nullable String violation) {
                loop.post(() -> lose(violation));
            }
        };
    }

    boolean takesJobsOf(AgentSpec wanted) {
        return !leaving && spec.isSameAs(wanted);
    }

    boolean isLeaving() {
        return leaving;
    }

    /**
     * Ranks idle agents for a job. One that is up comes first. A crowded pool compiles where it shares, so that agent,
     * whose compiler is warm, is kept for sharing.
     */
    int fitness(boolean shared) {
        return (connection != null ? 3 : 0) + (hasShared == shared ? 1 : 0) + (offers > 0 ? 1 : 0);
    }

    boolean isShared() {
        return placements.values().iterator().next().shared;
    }

    int load() {
        return placements.size();
    }

    void take(Placement placement) {
        placement.id = ++offers;
        placement.agent = this;
        latestWork = placement.attempt.spec().work();
        placements.put(placement.id, placement);
        leaving |= placement.launch.use() == Launch.Use.ONCE;
        send(placement.offer());
    }

    /** Does nothing before the greeting, which sends the offers made so far. */
    void send(Message message) {
        if (connection != null) {
            connection.send(message);
        }
    }

    void sendWhenConnected(Message message) {
        if (greeted) {
            send(message);
        } else {
            unsent.add(message);
        }
    }

    /** A real signal if the job has the agent to itself; otherwise the job is abandoned and the agent drained. */
    void stop(Placement placement, Signal signal) {
        if (!placements.containsKey(placement.id)) {
            return;
        }
        leaving = true;
        if (placements.size() == 1) {
            signalled = true;
            child.signal(placement.started ? signal : Signal.KILL);
        } else {
            send(new Message.Abandon(placement.id));
            placement.attempt.after(greeted ? ABANDON_GRACE : Duration.ZERO, () -> {
                if (placements.containsKey(placement.id)) {
                    end(placement, Outcome.of(signal));
                }
            });
        }
    }

    /** Ends an agent that has no job. Only tenants that share a JVM can have shutdown hooks left to run. */
    void dismiss() {
        leaving = true;
        if (spec.tenants().isEmpty() || connection == null) {
            child.killAlone();
        } else {
            send(new Message.Quit());
            loop.after(EXIT_GRACE, child::killAlone);
        }
    }

    void tick() {
        if (++silence > (greeted ? SILENT_TICKS : STARTING_TICKS) && fault == null) {
            condemn("stopped responding");
        }
    }

    private void greet(Connection opened) {
        if (gone) {
            opened.close();
            return;
        }
        connection = opened;
        greeted = true;
        raw.discardStartupOutput();
        pool.connected(spec);
        if (!signalled) {
            placements.values().forEach(placement -> send(placement.offer()));
            unsent.forEach(this::send);
            unsent.clear();
        }
    }

    private void receive(Message message) {
        silence = 0;
        if (message instanceof Message.Output output) {
            raw.note(output);
            with(
                    output.job(),
                    job -> job.attempt.output(
                            output.error() ? Listener.Stream.ERR : Listener.Stream.OUT, output.bytes()));
        } else if (message instanceof Message.Data data) {
            with(data.job(), job -> job.attempt.data(data.bytes()));
        } else if (message instanceof Message.Noted noted) {
            with(noted.job(), job -> job.attempt.noted(noted.bytes()));
        } else if (message instanceof Message.Lookup lookup) {
            pool.lookUp(requireNonNull(latestWork), spec, lookup, requireNonNull(connection));
        } else if (message instanceof Message.Started started) {
            with(started.job(), job -> begin(job, started));
        } else if (message instanceof Message.Ended ended) {
            with(ended.job(), job -> finish(job, ended));
        } else if (message instanceof Message.HandedBack answer) {
            with(answer.job(), job -> {
                placements.remove(job.id);
                leaveIfDrained();
                job.returned.handedBack(answer);
            });
        } else if (message instanceof Message.InputWanted wanted) {
            Connection to = connection;
            with(
                    wanted.job(),
                    job -> job.attempt
                            .stdin()
                            .next(threads, chunk -> requireNonNull(to).send(new Message.Input(job.id, chunk))));
        }
    }

    private void with(int id, Consumer<Placement> action) {
        Placement placement = placements.get(id);
        if (placement != null) {
            action.accept(placement);
        }
    }

    private void begin(Placement job, Message.Started started) {
        job.started = true;
        hasShared |= job.shared;
        boolean once = job.launch.use() == Launch.Use.ONCE;
        Result.Isolation level = once
                ? Result.Isolation.FRESH
                : Result.Isolation.valueOf(started.level().name());
        job.attempt.started(
                Start.now(child.process().pid(), level, once ? job.launch.whyOnce() : started.why(), started.cached()));
    }

    private void finish(Placement job, Message.Ended ended) {
        if (ended.retire() != null && job.started) {
            job.attempt.retiredItsAgent(ended.retire());
            pool.retired(spec);
        }
        String reason = ended.reason();
        if (ended.retire() != null && reason != null && placements.size() > 1) {
            reason += ", in an agent that it shared with other jobs";
        }
        Outcome outcome = job.shared && job.stopped != null && !signalled
                ? Outcome.of(job.stopped)
                : new Outcome(ended.exitCode(), null, reason);
        if (ended.retire() != null && placements.size() == 1 && !signalled) {
            leaving = true;
            placements.clear();
            afterDeath.add(() -> job.attempt.ended(outcome));
            child.killAlone();
        } else {
            leaving |= ended.retire() != null;
            end(job, outcome);
        }
    }

    private void end(Placement job, Outcome outcome) {
        placements.remove(job.id);
        leaveIfDrained();
        job.attempt.ended(outcome);
    }

    private void leaveIfDrained() {
        if (leaving && placements.isEmpty()) {
            dismiss();
        }
    }

    void condemn(String why) {
        leaving = true;
        fault = why;
        child.signal(Signal.KILL);
    }

    private void lose(@Nullable String violation) {
        connection = null;
        leaving = true;
        if (violation != null) {
            condemn("broke the protocol (" + violation + ")");
        }
        buryIfDead();
    }

    void exited(int code) {
        status = code;
        leaving = true;
        buryIfDead();
    }

    private void buryIfDead() {
        if (status == null || connection != null || gone) {
            return;
        }
        gone = true;
        List<Placement> orphans = List.copyOf(placements.values());
        placements.clear();
        if (!orphans.isEmpty() && !signalled) {
            child.signal(Signal.KILL);
        }
        child.release();
        pool.gone(this);
        Autopsy autopsy = new Autopsy(status, fault, greeted, raw);
        if (!greeted && !orphans.isEmpty() && !signalled) {
            pool.failedToStart(spec, autopsy.failedStart());
        }
        afterDeath.forEach(Runnable::run);
        autopsy.settle(orphans);
    }
}
