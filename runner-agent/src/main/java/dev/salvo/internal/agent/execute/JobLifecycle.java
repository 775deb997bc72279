package dev.salvo.internal.agent.execute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.ParkedThreads;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.jdk.Threads;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.Checkpoint;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The start and end of one job, by the rules of a JVM: it lasts until its threads end or one of them exits, and then
 * its shutdown hooks run. The job's supervisor thread does the waiting, and an exit interrupts it.
 */
public final class JobLifecycle {
    private static final ThreadLocal<@Nullable JobLifecycle> OF_THREAD = new ThreadLocal<>();
    private static volatile @Nullable JobLifecycle ofJvm;

    /** Freed when the heap is full, so that the job can still be reported. */
    @SuppressWarnings("unused")
    private static byte @Nullable [] reserve = new byte[1 << 20];

    private @Nullable Wait main;
    private @Nullable ThreadGroup group;
    private volatile boolean outOfMemory;
    private volatile boolean audited;
    private volatile boolean abandoned;
    private volatile boolean mayHoldJdkLock;

    // Guarded by this.
    private @Nullable Thread supervisor;
    private int exitCode;
    private boolean exited;
    private boolean halted;

    /** Takes the place of {@code Runtime.exit} and {@code Runtime.halt}. It returns only to let the real one go on. */
    public static void trap(int code, boolean halt) {
        if (Shutdown.hasBegun()) {
            // A signal is ending the JVM for real: exit blocks there by itself, and halt ends the JVM at once.
            if (halt) {
                Shutdown.runLastNow();
            }
            return;
        }
        JobLifecycle own = OF_THREAD.get();
        JobLifecycle lifecycle = own != null ? own : ofJvm;
        if (lifecycle != null && lifecycle.audited && ParkedThreads.isInCallbackFromJdk()) {
            lifecycle.mayHoldJdkLock = true;
        }
        ParkedThreads.parkForever(() -> {
            if (lifecycle != null) {
                lifecycle.end(code, halt);
            }
        });
    }

    private static boolean isOverForThisThread() {
        JobLifecycle own = OF_THREAD.get();
        return own != null && own.hasHalted();
    }

    /** From now on, an exit on any thread ends this job. */
    void claimJvm() {
        ofJvm = this;
    }

    /** Starts the main thread, which runs the preamble and then the program. */
    void start(Program program, JobChannel job, Runnable preamble) {
        synchronized (this) {
            supervisor = Thread.currentThread();
        }
        Runnable body = () -> runMain(program, job, preamble);
        if (program.keepsThread()) {
            main = ReusedMainThread.run(body, program.systemLoader())::await;
            return;
        }
        Thread thread = MainGroups.newThread(body);
        group = thread.getThreadGroup();
        thread.setDaemon(false);
        thread.setContextClassLoader(program.systemLoader());
        thread.start();
        main = thread::join;
    }

    private void runMain(Program program, JobChannel job, Runnable preamble) {
        OF_THREAD.set(this);
        preamble.run();
        try {
            returned(program.main(job));
        } catch (Throwable uncaught) {
            if (uncaught instanceof OutOfMemoryError) {
                reserve = null;
                outOfMemory = true;
            }
            returned(1);
            dispatch(uncaught, job);
        }
    }

    private static void dispatch(Throwable uncaught, JobChannel job) {
        Thread thread = Thread.currentThread();
        try {
            thread.getUncaughtExceptionHandler().uncaughtException(thread, uncaught);
        } catch (Throwable again) {
            byte[] message = ("\nException: " + again.getClass().getName()
                            + " thrown from the UncaughtExceptionHandler in thread \"" + thread.getName() + "\"\n")
                    .getBytes(UTF_8);
            job.write(true, message, 0, message.length);
        }
    }

    private synchronized void returned(int code) {
        if (!exited) {
            exitCode = code;
        }
    }

    /** Stops a job that shares its JVM. */
    public void abandon() {
        abandoned = true;
        // The checkpoints must be armed before the end can be reported.
        Checkpoint.arm(JobLifecycle::isOverForThisThread);
        end(0, true);
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** The first exit decides the code, unless a halt overrules it. */
    private synchronized void end(int code, boolean halt) {
        if (!halted && (halt || !exited)) {
            exitCode = code & 0xff;
            exited = true;
            halted = halt;
            if (supervisor != null) {
                supervisor.interrupt();
            }
        }
    }

    void awaitMain() {
        join(requireNonNull(main), this::hasExited);
    }

    void awaitOtherThreads() {
        for (Thread other; !hasExited() && (other = Threads.anyKeepingJvmAlive()) != null; ) {
            join(other::join, this::hasExited);
        }
    }

    void runShutdownHooks() {
        synchronized (this) {
            exited = true;
        }
        Shutdown.yieldToRealOne();
        if (!hasHalted() && Shutdown.hasHooks()) {
            Thread hooks = new AgentThread("hooks", Shutdown::runHooks);
            hooks.start();
            join(hooks::join, this::hasHalted);
        }
    }

    /** Makes the exit code final, and stops interrupting the supervisor thread. */
    void finish() {
        Shutdown.yieldToRealOne();
        synchronized (this) {
            exited = true;
            halted = true;
            supervisor = null;
            Thread.interrupted();
        }
        if (group != null) {
            MainGroups.release(group);
        }
        // The thread refers to the program, and this object outlives the job.
        main = null;
    }

    /** Keeps a job that has finished from passing. */
    synchronized void fail() {
        exitCode = exitCode == 0 ? 1 : exitCode;
    }

    synchronized int exitCode() {
        return exitCode;
    }

    synchronized boolean hasExited() {
        return exited;
    }

    /** Says that the job can reach the JDK's shared objects, so that it matters where a thread of it exits. */
    void audit() {
        audited = true;
    }

    boolean mayHoldJdkLock() {
        return mayHoldJdkLock;
    }

    boolean ranOutOfMemory() {
        return outOfMemory;
    }

    private synchronized boolean hasHalted() {
        return halted;
    }

    private interface Wait {
        void join() throws InterruptedException;
    }

    /** An interrupt makes it look at the condition again. */
    private static void join(Wait end, BooleanSupplier unless) {
        while (!unless.getAsBoolean()) {
            try {
                end.join();
                return;
            } catch (InterruptedException look) {
                // The job's state has changed.
            }
        }
    }
}
