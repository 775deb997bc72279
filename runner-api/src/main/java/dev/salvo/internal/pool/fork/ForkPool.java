package dev.salvo.internal.pool.fork;

import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.Environment;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A pool's forks, busy and idle, and its other processes that have a channel. It is thread-safe. */
public final class ForkPool implements Closeable {
    /** The most idle forks that have run no job yet. */
    private static final int MAX_UNUSED = 8;

    private final PoolContext context;
    private final Set<ChannelProcess> live = ConcurrentHashMap.newKeySet();
    private final Map<ChannelProcess, Integer> numberOf = new HashMap<>();
    private final BitSet numbers = new BitSet();
    private final List<Fork> idle = new ArrayList<>();

    private ForkPool(PoolContext context) {
        this.context = context;
    }

    public static ForkPool of(PoolContext context) {
        return context.service(ForkPool.class, ForkPool::new);
    }

    /**
     * Starts a process that ends with the pool at the latest.
     *
     * @param channel an empty folder for the pipes, which the command must tell the process
     */
    public ChannelProcess start(ProcessBuilder command, Path channel, Environment environment) throws IOException {
        ChannelProcess process = new ChannelProcess(
                channel, () -> context.supervisor().start(command, environment), context, this::ended);
        live.add(process);
        return process;
    }

    private synchronized void ended(ChannelProcess process) {
        live.remove(process);
        Integer number = numberOf.remove(process);
        if (number != null) {
            numbers.clear(number);
        }
    }

    /**
     * An idle fork, or a new one. A new one of a numbered kind gets the lowest number that no other fork has.
     *
     * @param run the run that it is to work for, whose own forks are preferred; null to ask it something before any run
     */
    public Fork take(ForkKind kind, @Nullable Object run) throws IOException {
        synchronized (this) {
            Optional<Fork> best = idle.stream()
                    .filter(fork -> fork.kind.equals(kind) && (fork.run == null || fork.run.equals(run)))
                    .max(Comparator.comparing(fork -> fork.run != null));
            if (best.isPresent()) {
                idle.remove(best.get());
                best.get().run = run;
                return best.get();
            }
        }
        if (kind.isNumbered()) {
            // They would keep the lowest numbers from the forks that run.
            discardUnused(ForkKind::isNumbered);
        }
        Fork fork = startFork(kind);
        synchronized (this) {
            fork.run = run;
        }
        return fork;
    }

    /** Starts a fork that no job needs yet. */
    public void startAhead(ForkKind kind) throws IOException {
        keepUnused(startFork(kind));
    }

    private Fork startFork(ForkKind kind) throws IOException {
        if (!kind.isNumbered()) {
            return new Fork(kind, kind.start(1), 1);
        }
        synchronized (this) {
            int number = numbers.nextClearBit(1);
            ChannelProcess process = kind.start(number);
            numbers.set(number);
            numberOf.put(process, number);
            return new Fork(kind, process, number);
        }
    }

    /** Takes back a fork that has run no job. It is killed if too many such forks wait already. */
    public void keepUnused(Fork fork) {
        synchronized (this) {
            if (idle.stream().filter(other -> other.run == null).count() < MAX_UNUSED) {
                fork.waited = true;
                idle.add(fork);
                return;
            }
        }
        fork.process().kill();
    }

    /**
     * Takes back a fork after a job, and returns the forks that this job must now see to their end: its own unless that is
     * kept, and the run's idle ones of the same sort if no job is left for them. So a failure as a fork ends fails some job.
     *
     * @param sameSort which kinds the answer of {@code moreJobs} is about
     */
    public synchronized List<Fork> release(
            Fork fork, boolean reusable, Predicate<ForkKind> sameSort, BooleanSupplier moreJobs) {
        boolean more = moreJobs.getAsBoolean();
        List<Fork> ending = new ArrayList<>();
        if (more && reusable) {
            fork.waited = true;
            idle.add(fork);
        } else {
            ending.add(fork);
        }
        if (!more) {
            ending.addAll(removeIdle(other -> Objects.equals(other.run, fork.run) && sameSort.test(other.kind)));
        }
        return ending;
    }

    /** Ends the idle forks of a run that is over. Only a run that was stopped leaves any, and they may still clean up. */
    public void endRun(Object run) {
        List<Fork> left = removeIdle(fork -> run.equals(fork.run));
        left.forEach(fork -> fork.process().finish());
        left.forEach(fork -> fork.process().close());
    }

    /** Kills the idle forks of these kinds that have run no job. */
    public void discardUnused(Predicate<ForkKind> kinds) {
        removeIdle(fork -> fork.run == null && kinds.test(fork.kind))
                .forEach(fork -> fork.process().kill());
    }

    private synchronized List<Fork> removeIdle(Predicate<Fork> which) {
        List<Fork> removed = idle.stream().filter(which).toList();
        idle.removeAll(removed);
        return removed;
    }

    /** All runs have ended by now, so what is left has no work to lose. */
    @Override
    public void close() {
        List.copyOf(live).forEach(ChannelProcess::kill);
    }
}
