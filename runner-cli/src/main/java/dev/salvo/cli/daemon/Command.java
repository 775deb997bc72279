package dev.salvo.cli.daemon;

import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.host.Interruptions;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.DaemonOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One command in the daemon, from the client's request to its last answer. */
final class Command implements Host {
    private static final int STOPPED = 2;

    private final Daemon daemon;
    private final Request request;
    private final Jdk jdk;
    private final Slot.Line line;
    private final long start = System.nanoTime();
    private final ClientStreams streams;
    private final Interruptions interruptions = new Interruptions(this::signalJobs, this::abandon);
    private final Thread thread = new Thread(this::run, "salvo-command");

    private @Nullable Environment project;
    private boolean reusesPool;

    private volatile @Nullable Terminal screen;

    // Guarded by this.
    private @Nullable Salvo pool;
    private @Nullable Run started;
    private @Nullable Pause pause;
    private boolean answered;

    Command(Daemon daemon, Request request, Environment environment, Jdk jdk, Slot slot, Slot.Line line) {
        this.jdk = jdk;
        this.daemon = daemon;
        this.request = request;
        this.line = line;
        this.streams = new ClientStreams(request, environment, slot, this::tell);
    }

    void start() {
        tell("begin");
        thread.start();
    }

    private void run() {
        try {
            int exitCode = execute(streams.terminal());
            if (streams.inputWasNeeded()) {
                decline(Admission.NEEDS_INPUT);
            } else {
                exit(exitCode);
            }
        } catch (Admission.Declined declined) {
            decline(String.valueOf(declined.getMessage()));
        } catch (IOException e) {
            decline("the daemon cannot open its streams");
        } finally {
            daemon.ended(this);
        }
    }

    private int execute(Terminal terminal) {
        screen = terminal;
        try {
            return daemon.program().run(request.words(), terminal, this);
        } catch (Admission.Declined declined) {
            throw declined;
        } catch (OutOfMemoryError full) {
            Thread.getDefaultUncaughtExceptionHandler().uncaughtException(thread, full);
            return STOPPED;
        } catch (RuntimeException | Error fault) {
            // As the JVM would report it. If the command was abandoned, its streams are closed.
            daemon.log().write(describe() + " has failed", fault);
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            terminal.report(trace.toString());
            return 1;
        }
    }

    private void exit(int exitCode) {
        if (answer("exit " + exitCode)) {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            daemon.log().write(describe() + " has exited with " + exitCode + " after " + millis + " ms");
        }
    }

    private void decline(String reason) {
        if (answer(request.declining(reason))) {
            daemon.log().write(describe() + " runs by itself, since " + reason);
        }
    }

    private String describe() {
        return "client " + request.pid() + " in " + environment().folder();
    }

    @Override
    public Environment environment() {
        return streams.environment();
    }

    @Override
    public Jdk jdk() {
        return jdk;
    }

    @Override
    public void admit(Arguments arguments) {
        Admission.check(request.words(), arguments, streams.isOnScreen());
        daemon.endAfterIdle(DaemonOptions.idleTime(arguments));
        boolean runsTests = request.words().stream().limit(1).toList().equals(List.of("test"));
        project = runsTests ? environment().in(LaunchOptions.directory(arguments)) : null;
        reusesPool = !arguments.has(LaunchOptions.NO_CACHE);
    }

    @Override
    public void admitLoneJob(Arguments arguments) {
        if (!streams.canServeProcess()) {
            Admission.checkLoneJob(arguments);
        }
    }

    @Override
    public int withPool(Salvo.Builder builder, ToIntFunction<Salvo> work) {
        IdlePools.Pool taken =
                reusesPool ? daemon.pools().take(builder, project) : IdlePools.Pool.build(builder, project);
        boolean sound = false;
        try {
            LibraryAccess.serve(taken.salvo(), builder, streams);
            use(taken.salvo());
            int exitCode = work.applyAsInt(taken.salvo());
            sound = true;
            return exitCode;
        } catch (SalvoException | Admission.Declined refused) {
            sound = true;
            throw refused;
        } finally {
            if (release() && sound && reusesPool) {
                LibraryAccess.dismissClient(taken.salvo());
                daemon.pools().giveBack(taken);
            } else {
                taken.salvo().close();
            }
        }
    }

    private synchronized void use(Salvo salvo) {
        if (answered) {
            throw new CancellationException();
        }
        pool = salvo;
    }

    /** False if the command was abandoned, which may have closed the pool. */
    private boolean release() {
        Pause last;
        synchronized (this) {
            pool = null;
            last = pause;
        }
        if (last != null) {
            last.await();
        }
        synchronized (this) {
            return !answered;
        }
    }

    synchronized void suspend() {
        if (pause == null && !answered) {
            pause = new Pause(pool, screen, () -> tell("suspended"));
        }
    }

    synchronized void resume() {
        if (pause != null) {
            pause.end();
            pause = null;
        }
    }

    @Override
    public synchronized void started(Run run, BooleanSupplier jobWasInterrupted) {
        started = run;
    }

    void signal(String name) {
        new Thread(() -> interruptions.receive(name), "salvo-signal").start();
    }

    /** Before the jobs have started, a signal ends the command, as it would end a JVM. */
    private synchronized void signalJobs(String signal) {
        if (started != null) {
            started.kill(signal);
        } else {
            abandon(interruptions.exitCode());
        }
    }

    /** Ends the command because the daemon is to end. */
    synchronized void stop(String why) {
        tell("say " + why);
        abandon(STOPPED);
    }

    /** Answers at once, unless it has, and kills whatever the command has started. */
    synchronized void abandon(int exitCode) {
        if (answered) {
            return;
        }
        exit(exitCode);
        if (started != null) {
            started.kill("KILL");
        } else if (pool != null) {
            new Thread(pool::close, "salvo-abandon").start();
            thread.interrupt();
        }
    }

    /** The last word to the client, by which time none of its streams is open here. False if it has had one. */
    private synchronized boolean answer(String last) {
        boolean first = !answered;
        streams.close();
        tell(last);
        answered = true;
        resume();
        return first;
    }

    private synchronized void tell(String message) {
        if (!answered) {
            line.tell(message);
        }
    }
}
