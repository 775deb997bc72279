package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.CoordinatorConnection;
import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.isolation.restore.ResourceLeaks;
import dev.salvo.internal.agent.jdk.JdkPatches;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.Message;
import java.util.function.Consumer;

/** Runs a program on the stage that suits it, and decides whether the agent can go on afterwards. */
public final class JobExecutor {
    private final ExecutionMode shared = new SharedMode();
    private final ExclusiveMode exclusive;
    private final ExecutionMode reusesJvm = new ReusedMode();
    private final CoordinatorConnection link;
    private final ResourceLeaks leaks;

    public JobExecutor(CoordinatorConnection link, ResourceLeaks leaks, JdkPatches patches) {
        this.exclusive = new ExclusiveMode(patches);
        this.link = link;
        this.leaks = leaks;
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
    public Message.Ended run(
            Program program, JobChannel job, JobLifecycle lifecycle, boolean beside, Consumer<String> blame) {
        ExecutionMode stage = beside ? shared : program.reusesJvm() ? reusesJvm : exclusive;
        if (!beside) {
            job.port().makeCurrent();
        }
        boolean reachesDescriptors = program.scanResult().level() != IsolationLevel.SHARED;
        if (reachesDescriptors) {
            link.rawOutputTo(job);
        }
        String retire = lifecycle.isAbandoned() ? null : stage.run(program, job, lifecycle);
        if (reachesDescriptors || program.scanResult().has(ScanResult.Trait.OPENS_FILES)) {
            // Even a plain script can open /dev/stdout by a name that it has worked out.
            link.rawOutputTo(job);
            link.rawOutputTo(null);
        }
        program.release();
        if (retire != null && !beside) {
            blame.accept(retire);
        }
        if (retire == null && !program.reusesJvm()) {
            retire = leaks.excess(program.scanResult().has(ScanResult.Trait.OPENS_FILES), reachesDescriptors);
        }
        if (lifecycle.ranOutOfMemory()) {
            job.explain("ran out of memory");
            retire = "it ran out of memory";
        }
        return new Message.Ended(job.id(), lifecycle.exitCode(), job.reason(), retire);
    }
}
