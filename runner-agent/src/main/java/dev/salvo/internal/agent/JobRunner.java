package dev.salvo.internal.agent;

import dev.salvo.internal.agent.connection.CoordinatorConnection;
import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.execute.JobExecutor;
import dev.salvo.internal.agent.execute.JobLifecycle;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.jdk.Verification;
import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.CompilingKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.inputs.JvmFiles;
import dev.salvo.internal.protocol.CompileMode;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Handles one offer: prepares the job, and then runs it or hands it back to the coordinator. */
final class JobRunner {
    private final CoordinatorConnection connection;
    private final CompileCache cache;
    private final Map<String, AgentKind> kinds = new HashMap<>();
    private final Compilations compilations = new Compilations();
    private final JobExecutor executor;
    private final Retirements retirements;
    private final JvmFiles jvmFiles;
    private volatile @Nullable Precompiler precompiler;

    /** Limits how many scripts compile at once. More than one for each processor would only fill the heap. */
    private final Semaphore processors = new Semaphore(Runtime.getRuntime().availableProcessors());

    JobRunner(CoordinatorConnection connection, CompileCache cache, JobExecutor executor, JvmFiles jvmFiles) {
        this.connection = connection;
        this.cache = cache;
        this.executor = executor;
        this.retirements = new Retirements(cache);
        this.jvmFiles = jvmFiles;
    }

    Message run(Message.Offer offer, JobChannel job, JobLifecycle lifecycle) {
        Program program;
        try {
            AgentKind kind = kind(offer.kind());
            String mismatch = kind.mismatch();
            if (mismatch != null) {
                throw new NeedsOwnJvm(mismatch);
            }
            if (!(kind instanceof CompilingKind compiler)) {
                program = kind.prepare(offer.request(), cache);
            } else if (offer.compiling() == CompileMode.ONLY) {
                Message outdated = outdated(job);
                return outdated != null
                        ? outdated
                        : new Message.Compiled(job.id(), withProcessor(() -> compile(compiler, offer.request())));
            } else {
                program = prepare(compiler, offer);
            }
        } catch (TimeoutException e) {
            // Nothing but the end of this JVM can stop the compiler.
            return new Message.Ended(job.id(), 1, e.getMessage(), "its compiler did not finish");
        } catch (NeedsOwnJvm e) {
            return decline(job, e);
        } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
            return decline(job, new NeedsOwnJvm("an agent could not prepare it: " + e));
        }
        return program == null ? new Message.Uncompiled(job.id()) : accept(program, offer, job, lifecycle);
    }

    private @Nullable Program prepare(CompilingKind kind, Message.Offer offer)
            throws IOException, NeedsOwnJvm, TimeoutException {
        if (offer.compiled().length > 0) {
            return kind.load(offer.request(), offer.compiled(), false);
        }
        byte[] cached = kind.lookUp(offer.request(), cache);
        if (cached != null) {
            return kind.load(offer.request(), cached, true);
        }
        if (offer.compiling() == CompileMode.HERE) {
            return withProcessor(() -> kind.prepare(offer.request(), cache));
        }
        byte[] early = kind.lookUp(offer.request(), cache.claimingEarly());
        return early == null ? null : kind.load(offer.request(), early, false);
    }

    private byte[] compile(CompilingKind kind, byte[] request) throws IOException, NeedsOwnJvm {
        Precompiler early = precompiler;
        byte[] ready = null;
        if (early != null) {
            early.finish(request);
            ready = kind.lookUp(request, cache.claimingEarly());
        }
        return ready != null ? ready : kind.compile(request, cache);
    }

    /** Called on the thread that reads the socket. */
    void precompile(Message.Precompile job) {
        Precompiler early = precompiler != null ? precompiler : new Precompiler(cache);
        precompiler = early;
        try {
            CompilingKind kind = (CompilingKind) kind(job.kind());
            if (kind.mismatch() == null) {
                early.add(kind, job.request());
            }
        } catch (ReflectiveOperationException e) {
            // The job's own offer reports it.
        }
    }

    boolean isCompilingAhead() {
        Precompiler early = precompiler;
        return early != null && early.isBusy();
    }

    private <T> T withProcessor(Callable<T> compilation) throws IOException, NeedsOwnJvm, TimeoutException {
        processors.acquireUninterruptibly();
        try {
            return compilations.run(compilation);
        } finally {
            processors.release();
        }
    }

    private Message accept(Program program, Message.Offer offer, JobChannel job, JobLifecycle lifecycle) {
        ScanResult scanResult = program.scanResult();
        if (scanResult.level() == IsolationLevel.FRESH
                || (offer.shared() && scanResult.level() != IsolationLevel.SHARED)) {
            program.release();
            return new Message.Declined(job.id(), scanResult.level(), scanResult.why(), new byte[0]);
        }
        String mismatch = executor.mismatch(program);
        String whyFresh = mismatch != null ? mismatch : retirements.whyFresh(program, offer);
        if (whyFresh == null && offer.onTerminal()) {
            whyFresh = TerminalUse.whyFresh(program, cache);
        }
        if (whyFresh == null
                && scanResult.has(ScanResult.Trait.INHERITS_STREAMS)
                && offer.inputPath() != null
                && !job.attachInput()) {
            whyFresh = "its child processes may inherit Salvo's input, which is not a pipe";
        }
        if (whyFresh != null) {
            program.release();
            return decline(job, program.toOwnJvm(whyFresh));
        }
        // Tests and functions share their JVM on purpose, and would lose their statics with it.
        Message outdated = program.reusesJvm() ? null : outdated(job);
        if (outdated != null) {
            program.release();
            return outdated;
        }
        connection.sendNow(new Message.Started(
                job.id(),
                offer.shared() ? IsolationLevel.SHARED : IsolationLevel.EXCLUSIVE,
                withCaveat(scanResult.why(), program),
                program.cached()));
        return executor.run(program, job, lifecycle, offer.shared(), why -> retirements.remember(program, why));
    }

    /** The agent must be in the job's folder by now. */
    private @Nullable Message outdated(JobChannel job) {
        File changed = jvmFiles.firstChanged();
        return changed == null
                ? null
                : new Message.Outdated(job.id(), changed + " keeps changing, and a JVM reads it once", false);
    }

    private static String withCaveat(String why, Program program) {
        String mismatch = program.systemLoader() instanceof ClassPathLoader loader && loader.maySkipVerifier()
                ? Verification.mismatch()
                : null;
        return mismatch == null ? why : why + "; " + mismatch;
    }

    private static Message decline(JobChannel job, NeedsOwnJvm need) {
        return new Message.Declined(job.id(), IsolationLevel.FRESH, String.valueOf(need.getMessage()), need.prepared());
    }

    private synchronized AgentKind kind(String className) throws ReflectiveOperationException {
        AgentKind kind = kinds.get(className);
        if (kind == null) {
            kind = AgentKind.named(className);
            kinds.put(className, kind);
        }
        return kind;
    }
}
