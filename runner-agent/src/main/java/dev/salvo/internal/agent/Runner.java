package dev.salvo.internal.agent;

import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.link.Link;
import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.agent.stage.Lifetime;
import dev.salvo.internal.agent.stage.Stages;
import dev.salvo.internal.wire.Compiling;
import dev.salvo.internal.wire.Level;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Takes one offer from request to last message: prepares it, and runs it or hands it back. */
final class Runner {
    private final Link link;
    private final CompileCache cache;
    private final Map<String, Kind> kinds = new HashMap<>();
    private final Stages stages;

    /** More compilers than processors would only fill the heap. */
    private final Semaphore processors = new Semaphore(Runtime.getRuntime().availableProcessors());

    Runner(Link link, CompileCache cache, Stages stages) {
        this.link = link;
        this.cache = cache;
        this.stages = stages;
    }

    Message run(Message.Offer offer, JobLink job, Lifetime lifetime) {
        Program program;
        try {
            Kind kind = kind(offer.kind());
            if (!(kind instanceof CompilingKind compiler)) {
                program = kind.prepare(offer.request(), cache);
            } else if (offer.compiling() == Compiling.ONLY) {
                return new Message.Compiled(job.id(), inTurn(() -> compiler.compile(offer.request(), cache)));
            } else {
                program = prepare(compiler, offer);
            }
        } catch (NeedsOwnJvm e) {
            return new Message.Declined(job.id(), Level.FRESH, String.valueOf(e.getMessage()));
        } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
            return new Message.Declined(job.id(), Level.FRESH, "an agent could not prepare it: " + e);
        }
        return program == null ? new Message.Uncompiled(job.id()) : accept(program, offer, job, lifetime);
    }

    private @Nullable Program prepare(CompilingKind kind, Message.Offer offer) throws IOException, NeedsOwnJvm {
        if (offer.compiled().length > 0) {
            return kind.load(offer.request(), offer.compiled());
        }
        Program cached = kind.recall(offer.request(), cache);
        return cached != null || offer.compiling() == Compiling.ELSEWHERE
                ? cached
                : inTurn(() -> kind.prepare(offer.request(), cache));
    }

    private interface Compilation<T> {
        T run() throws IOException, NeedsOwnJvm;
    }

    private <T> T inTurn(Compilation<T> compilation) throws IOException, NeedsOwnJvm {
        processors.acquireUninterruptibly();
        try {
            return compilation.run();
        } finally {
            processors.release();
        }
    }

    private Message accept(Program program, Message.Offer offer, JobLink job, Lifetime lifetime) {
        Verdict verdict = program.verdict();
        if (verdict.level() == Level.FRESH || (offer.shared() && verdict.level() != Level.SHARED)) {
            program.release();
            return new Message.Declined(job.id(), verdict.level(), verdict.why());
        }
        link.sendNow(new Message.Started(
                job.id(), offer.shared() ? Level.SHARED : Level.EXCLUSIVE, verdict.why(), program.cached()));
        return stages.run(program, job, lifetime, offer.shared());
    }

    private synchronized Kind kind(String className) throws ReflectiveOperationException {
        Kind kind = kinds.get(className);
        if (kind == null) {
            kind = Class.forName(className)
                    .asSubclass(Kind.class)
                    .getConstructor()
                    .newInstance();
            kinds.put(className, kind);
        }
        return kind;
    }
}
