package dev.salvo.internal.agent.stage;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.jdk.Patches;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.link.Link;
import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.agent.state.Residue;
import dev.salvo.internal.wire.Level;
import dev.salvo.internal.wire.Message;
import java.util.function.Consumer;

/** Runs a program on the stage that suits it, and decides whether the agent can go on afterwards. */
public final class Stages {
    private final Stage shared = new SharedStage();
    private final ExclusiveStage exclusive;
    private final Stage resident = new ResidentStage();
    private final Link link;
    private final Residue residue;

    public Stages(Link link, Residue residue, Patches patches) {
        this.exclusive = new ExclusiveStage(patches);
        this.link = link;
        this.residue = residue;
    }

    /** Called as a signal ends the JVM. The job's children got it too, and may have last words. */
    public void shutDown() {
        exclusive.awaitChildren();
        link.close();
    }

    /**
     * Runs and closes the program, and returns the job's last message.
     *
     * @param blame told why the agent retires, if this program alone is the cause
     */
    public Message.Ended run(Program program, JobLink job, Lifetime lifetime, boolean beside, Consumer<String> blame) {
        Stage stage = beside ? shared : program.resident() ? resident : exclusive;
        if (!beside) {
            job.port().makeCurrent();
        }
        boolean reachesDescriptors = program.verdict().level() != Level.SHARED;
        if (reachesDescriptors) {
            link.rawOutputTo(job);
        }
        String retire = lifetime.isAbandoned() ? null : stage.run(program, job, lifetime);
        if (reachesDescriptors || program.verdict().has(Verdict.Trait.OPENS_FILES)) {
            // Even a plain script can open /dev/stdout by a name that it has worked out.
            link.rawOutputTo(job);
            link.rawOutputTo(null);
        }
        program.release();
        if (retire != null && !beside) {
            blame.accept(retire);
        }
        if (retire == null && !program.resident()) {
            retire = residue.excess(program.verdict().has(Verdict.Trait.OPENS_FILES), reachesDescriptors);
        }
        if (lifetime.ranOutOfMemory()) {
            job.explain("ran out of memory");
            retire = "it ran out of memory";
        }
        return new Message.Ended(job.id(), lifetime.exitCode(), job.reason(), retire);
    }
}
