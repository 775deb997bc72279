package dev.salvo.internal.agent;

import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.agent.state.Residue;
import dev.salvo.internal.wire.Compiling;
import dev.salvo.internal.wire.Level;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes one offer from request to last message: prepare, accept or decline, run on the right stage, clean up. */
final class Runner {
    private final Link link;
    private final CompileCache cache;
    private final Map<String, Kind> kinds = new HashMap<>();
    private final Stage shared = new SharedStage();
    private final Stage exclusive = new ExclusiveStage();
    private final Stage resident = new ResidentStage();
    private final Residue residue;

    Runner(Link link, CompileCache cache, Residue residue) {
        this.link = link;
        this.residue = residue;
        this.cache = cache;
    }

    Message run(Message.Offer offer, JobLink job) {

        Program program;
        try {
            Kind kind = kind(offer.kind());
            if (!(kind instanceof CompilingKind compiler)) {
                program = kind.prepare(offer.request(), cache);
            } else if (offer.compiling() == Compiling.ONLY) {
                return new Message.Compiled(job.id(), compiler.compile(offer.request(), cache));
            } else {
                program = prepare(compiler, offer);
            }
        } catch (NeedsOwnJvm e) {
            return new Message.Declined(job.id(), Level.FRESH, String.valueOf(e.getMessage()));
        } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
            return new Message.Declined(job.id(), Level.FRESH, "an agent could not prepare it: " + e);
        }
        return program == null ? new Message.Uncompiled(job.id()) : accept(program, offer, job);
    }

    private @Nullable Program prepare(CompilingKind kind, Message.Offer offer) throws IOException, NeedsOwnJvm {
        if (offer.compiled().length > 0) {
            return kind.load(offer.request(), offer.compiled());
        }
        return offer.compiling() == Compiling.HERE
                ? kind.prepare(offer.request(), cache)
                : kind.recall(offer.request(), cache);
    }

    private Message accept(Program program, Message.Offer offer, JobLink job) {
        Verdict verdict = program.verdict();
        if (verdict.level() == Level.FRESH || (offer.shared() && verdict.level() != Level.SHARED)) {
            release(program);
            return new Message.Declined(job.id(), verdict.level(), verdict.why());
        }
        link.sendNow(new Message.Started(
                job.id(), offer.shared() ? Level.SHARED : Level.EXCLUSIVE, verdict.why(), program.cached()));

        if (!offer.shared()) {
            job.port().claimJvm();
        }
        return execute(program, job, offer.shared() ? shared : program.resident() ? resident : exclusive);
    }

    private Message execute(Program program, JobLink job, Stage stage) {
        boolean reachesDescriptors = program.verdict().level() != Level.SHARED;
        if (reachesDescriptors) {
            link.rawOutputTo(job);
        }
        String retire = job.isAbandoned() ? null : stage.run(program, job);
        if (reachesDescriptors || program.verdict().opensFiles()) {
            // Even a plain script can open /dev/stdout by a name that it has worked out.
            link.rawOutputTo(job);
            link.rawOutputTo(null);
        }
        release(program);
        if (retire == null && !program.resident()) {
            retire = residue.excess(program.verdict().opensFiles());
        }
        if (job.lifetime().ranOutOfMemory()) {
            job.explain("ran out of memory");
            retire = "it ran out of memory";
        }
        int exitCode = job.lifetime().exitCode();
        if (exitCode == 0 && job.reason() != null && program.mustReturn()) {
            exitCode = 1;
        }
        return new Message.Ended(job.id(), exitCode, job.reason(), retire);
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

    private static void release(Program program) {
        try {
            program.close();
        } catch (IOException e) {
            // Whatever stays open counts towards the agent's limit on open files.
        }
    }
}
