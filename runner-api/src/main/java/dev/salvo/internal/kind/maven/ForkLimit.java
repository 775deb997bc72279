package dev.salvo.internal.kind.maven;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Holds back another fork of an execution while the CPUs are full. A fork keeps about two busy as it warms up, one of them with
 * compiling, and each further one has to load and compile the same code again. It is thread-safe.
 */
final class ForkLimit {
    private static final int CPUS = Runtime.getRuntime().availableProcessors();

    private static final Duration SAMPLE = Duration.ofSeconds(1);
    private static final long POLL_MILLIS = 50;

    /** How many CPUs have to be idle for a whole sample. */
    private static final double ROOM = 0.9;

    private final int free;
    private final List<ProcessHandle> processes = new ArrayList<>();
    private final Map<SurefireExecution, Turns> turns = new HashMap<>();

    private long sampledAt;
    private Map<ProcessHandle, Duration> sampled = Map.of();

    /** The jobs of one execution. */
    private static final class Turns {
        final List<Thread> waiting = new ArrayList<>();
        int running;
        int extra;
    }

    /** Whoever asks for more jobs at once than there are CPUs gets them without delay. */
    ForkLimit(int concurrency) {
        free = concurrency > CPUS ? concurrency : Math.max(1, Math.min(concurrency, CPUS / 2));
    }

    /** How many forks an execution gets without waiting. */
    int free() {
        return free;
    }

    synchronized void count(ProcessHandle fork) {
        processes.add(fork);
    }

    /** Waits until the job may take a fork, in the order of arrival, or has been stopped. {@link #leave} must follow. */
    synchronized void enter(SurefireExecution execution, BooleanSupplier stopped) throws InterruptedException {
        Turns jobs = turnsOf(execution);
        Thread job = Thread.currentThread();
        jobs.waiting.add(job);
        try {
            while (!stopped.getAsBoolean() && (jobs.waiting.indexOf(job) > 0 || jobs.running >= free + jobs.extra)) {
                if (jobs.waiting.indexOf(job) == 0 && hasRoom()) {
                    jobs.extra++;
                } else {
                    wait(POLL_MILLIS);
                }
            }
        } finally {
            jobs.waiting.remove(job);
            jobs.running++;
            notifyAll();
        }
    }

    synchronized void leave(SurefireExecution execution) {
        turnsOf(execution).running--;
        notifyAll();
    }

    synchronized boolean anyWaiting(SurefireExecution execution) {
        return !turnsOf(execution).waiting.isEmpty();
    }

    private Turns turnsOf(SurefireExecution execution) {
        return turns.computeIfAbsent(execution, unused -> new Turns());
    }

    /** False until a sample is complete. Where the system does not tell a process's time, there is always room then. */
    private boolean hasRoom() {
        long now = System.nanoTime();
        long length = now - sampledAt;
        if (!sampled.isEmpty() && length < SAMPLE.toNanos()) {
            return false;
        }
        Map<ProcessHandle, Duration> before = sampled;
        sampled = new HashMap<>();
        sampledAt = now;
        processes.removeIf(fork -> !fork.isAlive());
        long used = 0;
        for (ProcessHandle fork : processes) {
            Duration time = fork.info().totalCpuDuration().orElse(Duration.ZERO);
            sampled.put(fork, time);
            used += time.minus(before.getOrDefault(fork, Duration.ZERO)).toNanos();
        }
        return !before.isEmpty() && length < 2 * SAMPLE.toNanos() && (double) used / length <= CPUS - ROOM;
    }
}
