package dev.salvo.internal.launch;

import dev.salvo.Job;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.os.Child;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.schedule.Start;
import dev.salvo.internal.wire.Message;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An attempt in a process of its own. It takes a thread to start and await the process, and one for each pipe. */
final class ProcessExecution implements Execution {
    private static final int CHUNK = 32 << 10;
    private static final int WINDOW = 512 << 10;

    /** How long pipes that stay open after the exit, in the hands of an orphan, are waited for. */
    private static final int ORPHAN_MILLIS = 2000;

    private static final int POLL_MILLIS = 50;

    private final Attempt attempt;
    private final Workplace workplace;
    private final Loop loop;
    private final ProcessConnection connection;

    /** For each delivery to the listeners that is under way, whether it is of a note rather than of output. */
    private final Deque<Boolean> deliveries = new ArrayDeque<>();

    private final Semaphore credit = new Semaphore(WINDOW);
    private final CountDownLatch pipesOpen = new CountDownLatch(2);
    private volatile @Nullable Signal stopped;
    private @Nullable Child child;

    private ProcessExecution(Attempt attempt, Workplace workplace, Gateway gateway, Loop loop) {
        this.attempt = attempt;
        this.workplace = workplace;
        this.loop = loop;
        this.connection = new ProcessConnection(workplace, gateway, loop, note -> {
            deliveries.add(true);
            attempt.noted(note);
        });
    }

    static Execution start(Attempt attempt, Launch.Spawn spawn, Workplace workplace, Gateway gateway, Loop loop) {
        ProcessExecution execution = new ProcessExecution(attempt, workplace, gateway, loop);
        workplace.threads().execute(() -> {
            Outcome outcome = execution.run(spawn);
            execution.connection.awaitLastNote();
            loop.post(() -> attempt.ended(outcome));
        });
        return execution;
    }

    @Override
    public void signal(Signal signal) {
        stopped = signal;
        if (child != null) {
            child.signal(signal);
        }
    }

    @Override
    public void consumed(int bytes) {
        if (deliveries.remove()) {
            connection.send(new Message.Credit(0, bytes));
        } else {
            credit.release(bytes);
        }
    }

    @Override
    public void send(byte[] data) {
        connection.send(new Message.Data(0, data));
    }

    private Outcome run(Launch.Spawn spawn) {
        JobSpec job = attempt.spec();
        Child started;
        try {
            ProcessBuilder builder = new ProcessBuilder(spawn.command().make(connection));
            if (job.input() != Job.Input.PIPE) {
                builder.redirectInput(
                        job.input() == Job.Input.INHERIT
                                ? ProcessBuilder.Redirect.INHERIT
                                : ProcessBuilder.Redirect.from(new File("/dev/null")));
            }
            started = workplace.warden().start(builder, workplace.directory(job), workplace.environment(job));
        } catch (IOException | RuntimeException e) {
            return Outcome.failed("it could not be started: " + Problems.explain(e));
        }
        Process process = started.process();
        Start start = Start.now(process.pid(), Result.Isolation.FRESH, spawn.why(), spawn.cached());
        loop.post(() -> {
            child = started;
            attempt.started(start);
            if (stopped != null) {
                started.signal(stopped);
            }
        });
        connection.open();
        workplace.threads().execute(() -> pump(process.getInputStream(), Listener.Stream.OUT));
        workplace.threads().execute(() -> pump(process.getErrorStream(), Listener.Stream.ERR));
        if (job.input() == Job.Input.PIPE) {
            feed(process.getOutputStream());
        }
        int status = started.await();
        Signal signal = Signal.ofExitCode(status);
        if (signal != null && spawn.jvm() && stopped == null) {
            signal = started.signalOfJvm(
                    status,
                    Objects.requireNonNullElse(workplace.directory(job), Path.of("")),
                    workplace.settings().identity());
        }
        awaitPipes();
        started.release();
        return new Outcome(status, signal, null);
    }

    private void pump(InputStream pipe, Listener.Stream stream) {
        byte[] buffer = new byte[CHUNK];
        // The JDK closes the pipe when the process exits, unless it has to wait for this monitor.
        synchronized (pipe) {
            try (pipe) {
                for (int size; (size = pipe.read(buffer)) >= 0; ) {
                    byte[] bytes = Arrays.copyOf(buffer, size);
                    credit.acquire(size);
                    loop.post(() -> {
                        deliveries.add(false);
                        attempt.output(stream, bytes);
                    });
                }
            } catch (IOException | InterruptedException closing) {
                // There is nothing more to read.
            } finally {
                pipesOpen.countDown();
            }
        }
    }

    private void feed(OutputStream pipe) {
        attempt.stdin()
                .next(
                        workplace.threads(),
                        chunk -> workplace.threads().execute(() -> {
                            try {
                                if (chunk.length == 0) {
                                    pipe.close();
                                } else {
                                    pipe.write(chunk);
                                    pipe.flush();
                                    feed(pipe);
                                }
                            } catch (IOException notRead) {
                                // The process has closed its input, or ended.
                            }
                        }));
    }

    /** Time during which the pipes wait for a slow reader does not count against them. */
    private void awaitPipes() {
        try {
            for (int waited = 0; waited < ORPHAN_MILLIS && !pipesOpen.await(POLL_MILLIS, TimeUnit.MILLISECONDS); ) {
                waited += credit.hasQueuedThreads() ? 0 : POLL_MILLIS;
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
