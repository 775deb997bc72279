package dev.salvo.internal.pool;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.Execution;
import dev.salvo.internal.attempt.JobEvent;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.TerminalSettings;
import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.stdin.Client;
import dev.salvo.internal.stdin.InputSource;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An attempt in a process of its own. It takes a thread to start and await the process, and one for each pipe. */
final class ProcessExecution implements Execution {
    private static final int CHUNK = 32 << 10;

    /** How long to wait after the exit for pipes that an orphan process keeps open. */
    private static final int ORPHAN_MILLIS = 2000;

    private static final int POLL_MILLIS = 50;

    private final LaunchRequest request;
    private final PoolContext context;
    private final Loop loop;
    private final ProcessConnection connection;

    /** For each delivery to the listeners that is under way, whether it is of a note rather than of output. */
    private final Deque<Boolean> deliveries = new ArrayDeque<>();

    private final Semaphore credit = new Semaphore(Codec.CREDIT_WINDOW);
    private final CountDownLatch pipesOpen = new CountDownLatch(2);
    private volatile @Nullable Signal stopped;
    private @Nullable ChildProcess child;

    private ProcessExecution(LaunchRequest request, PoolContext context, Gateway gateway, Loop loop) {
        this.request = request;
        this.context = context;
        this.loop = loop;
        this.connection = new ProcessConnection(context, gateway, loop, note -> {
            deliveries.add(true);
            request.report(new JobEvent.Noted(note));
        });
    }

    static Execution start(LaunchRequest request, Launch.Spawn spawn, PoolContext context, Gateway gateway, Loop loop) {
        ProcessExecution execution = new ProcessExecution(request, context, gateway, loop);
        context.threads().execute(() -> {
            TerminalSettings terminal = execution.mayChangeTerminal() ? TerminalSettings.save() : null;
            Outcome outcome = execution.run(spawn);
            // A shell does this for a job that a signal has ended, and the shell sees only Salvo's exit code.
            if (terminal != null && (execution.stopped != null || outcome.signal() != null)) {
                terminal.restore();
            }
            execution.connection.awaitLastNote();
            loop.post(() -> request.end(outcome));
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
        JobSpec job = request.job();
        Environment environment = context.environment(job);
        ChildProcess started;
        SpareJvms.Kind kind;
        try {
            ProcessBuilder builder =
                    withStreams(new ProcessBuilder(spawn.command().make(connection)), job.input());

            // In a run of many jobs the processors are busy, and a spare would gain nothing.
            kind = context.staysOpen() && !request.run().hasManyJobs()
                    ? SpareJvms.kindOf(builder, spawn.command(), environment)
                    : null;
            ChildProcess spare = kind == null ? null : spares().run(kind, builder.command());
            started = spare != null ? spare : context.supervisor().start(builder, environment);
        } catch (IOException | RuntimeException e) {
            return Outcome.failed("it could not be started: " + ErrorMessages.explain(e));
        }
        Process process = started.process();
        Start start = Start.now(process.pid(), Result.Isolation.FRESH, spawn.why(), spawn.cached());
        loop.post(() -> {
            child = started;
            request.report(new JobEvent.Started(start));
            if (stopped != null) {
                started.signal(stopped);
            }
        });
        connection.open();
        context.threads().execute(() -> pump(process.getInputStream(), Listener.Stream.OUT));
        context.threads().execute(() -> pump(process.getErrorStream(), Listener.Stream.ERR));
        if (job.input() == InputSource.PIPE) {
            feed(process.getOutputStream());
        }
        int status = started.await();
        Signal signal = ChildProcess.signalOf(status);
        if (signal != null && spawn.jvm() && stopped == null) {
            signal = started.signalOfJvm(
                    status, environment.folder(), context.settings().identity());
        }
        awaitPipes();
        started.release();
        spawn.command().ended(status);
        if (kind != null) {
            spares().keepReady(kind);
        }
        return new Outcome(status, signal, null);
    }

    private SpareJvms spares() {
        return context.service(SpareJvms.class, SpareJvms::new);
    }

    private boolean mayChangeTerminal() {
        return context.isOnTerminal(request.job())
                || (request.job().input().isInherited() && context.client().isTerminal(0));
    }

    private ProcessBuilder withStreams(ProcessBuilder builder, InputSource input) throws IOException {
        Client client = context.client();
        if (input != InputSource.PIPE) {
            builder.redirectInput(input.isInherited() ? client.inputOfProcess() : Redirect.from(new File("/dev/null")));
        }
        if (input == InputSource.TERMINAL) {
            builder.redirectOutput(client.isTerminal(1) ? Redirect.INHERIT : Redirect.PIPE);
            builder.redirectError(client.isTerminal(2) ? Redirect.INHERIT : Redirect.PIPE);
        }
        return builder;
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
                        request.report(new JobEvent.Output(stream, bytes));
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
        request.stdin()
                .next(chunk -> context.threads().execute(() -> {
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

    /** Waits for the pipes to close. Time spent blocked on a slow reader does not count towards the limit. */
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
