package dev.salvo.internal.kind.maven;

import dev.salvo.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The forks of one build, busy and idle. It is thread-safe. */
final class Forks {
    /** A fork that has listed an execution's classes is kept to run them, unless this many are idle. */
    private static final int MAX_UNUSED = 8;

    final ForkLimit limit;

    private final ForkStarter starter;
    private final List<Fork> idle = new ArrayList<>();
    private final BitSet numbers = new BitSet();

    /** The execution of each job that is under way. */
    private final List<SurefireExecution> running = new ArrayList<>();

    /** A JVM for the classes of one execution. One job at a time uses it. */
    static final class Fork {
        final SurefireExecution execution;
        final PacketProcess process;
        final int number;

        /** The directory and the variables of the jobs that it can serve. */
        private final String setting;

        /** How long it has run tests. */
        Duration busy = Duration.ZERO;

        private boolean used;

        private Fork(SurefireExecution execution, PacketProcess process, int number, String setting) {
            this.execution = execution;
            this.process = process;
            this.number = number;
            this.setting = setting;
        }
    }

    Forks(ForkStarter starter, ForkLimit limit) {
        this.starter = starter;
        this.limit = limit;
    }

    /** Waits until no job runs that conflicts with one of this execution. */
    synchronized void enter(SurefireExecution execution) throws InterruptedException {
        while (running.stream().anyMatch(execution::conflictsWith)) {
            wait();
        }
        running.add(execution);
    }

    synchronized void leave(SurefireExecution execution) {
        running.remove(execution);
        notifyAll();
    }

    /** Starts a fork that no job needs yet. One with a number would keep it from the forks that run. */
    void startAhead(SurefireExecution execution) throws IOException {
        if (!execution.isNumbered()) {
            returnUnused(start(execution, 1, null, Map.of()), true);
        }
    }

    private static String settingOf(@Nullable Path directory, Map<String, String> variables) {
        return directory + " " + new TreeMap<>(variables);
    }

    /** An idle fork, or a new one. If tests can see its number, that is the lowest which no other fork has. */
    Fork take(SurefireExecution execution, @Nullable Path directory, Map<String, String> variables) throws IOException {
        String setting = settingOf(directory, variables);
        int number = 1;
        synchronized (this) {
            for (Fork fork : idle) {
                if (fork.execution.equals(execution) && fork.setting.equals(setting)) {
                    idle.remove(fork);
                    return fork;
                }
            }
            if (execution.isNumbered()) {
                number = numbers.nextClearBit(1);
                numbers.set(number);
            }
        }
        return start(execution, number, directory, variables);
    }

    private Fork start(SurefireExecution execution, int number, @Nullable Path directory, Map<String, String> variables)
            throws IOException {
        PacketProcess process = starter.start(execution, number, directory, variables);
        limit.count(process.child.process().toHandle());
        return new Fork(execution, process, number, settingOf(directory, variables));
    }

    /** Takes back a fork that has run no test. */
    void returnUnused(Fork fork, boolean usable) {
        synchronized (this) {
            if (usable && !fork.execution.isNumbered() && idle.size() < MAX_UNUSED) {
                idle.add(fork);
                return;
            }
        }
        fork.process.kill();
        ended(fork);
    }

    /**
     * Takes back a fork after a class, and returns those that the job must now see to their end. Whatever fails as a fork
     * ends is thus the failure of some job.
     */
    synchronized List<Fork> release(Fork fork, boolean reusable, BooleanSupplier moreClasses) {
        fork.used = true;
        List<Fork> ending = new ArrayList<>();
        boolean more = moreClasses.getAsBoolean();
        (more && reusable ? idle : ending).add(fork);
        for (Fork other : more ? List.<Fork>of() : idle) {
            if (other.used && other.execution.equals(fork.execution)) {
                ending.add(other);
            }
        }
        idle.removeAll(ending);
        return ending;
    }

    synchronized void ended(Fork fork) {
        if (fork.execution.isNumbered()) {
            numbers.clear(fork.number);
        }
    }

    /** Forks that have run tests are left only by a run that was stopped. They may still clean up. */
    void close() {
        List<Fork> left;
        synchronized (this) {
            left = List.copyOf(idle);
            idle.clear();
        }
        for (Fork fork : left) {
            if (!fork.used) {
                fork.process.child.signal(Signal.KILL);
            }
            fork.process.finish();
        }
        left.forEach(fork -> fork.process.close());
    }
}
