package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.CoordinatorConnection;
import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.isolation.restore.ResourceLeaks;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.Message;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a program in the {@link ExecutionMode} that suits it, and decides whether the agent can be used again. */
public final class JobExecutor {
    private final ExecutionMode sharedMode = new SharedMode();
    private final ExclusiveMode exclusiveMode = new ExclusiveMode();
    private final ExecutionMode reusedMode = new ReusedMode();
    private final CoordinatorConnection connection;
    private final ResourceLeaks leaks;

    public JobExecutor(CoordinatorConnection connection, ResourceLeaks leaks) {
        this.connection = connection;
        this.leaks = leaks;
    }

    /** Why this JDK keeps the program out of agents, or null. Unless it is plain, the agent must have no other job. */
    public @Nullable String mismatch(Program program) {
        return program.scanResult().level() == IsolationLevel.SHARED || program.reusesJvm()
                ? null
                : exclusiveMode.prepareAudit();
    }

    /** Called as a signal ends the JVM. The job's children got it too, and may still write. */
    public void shutDown() {
        exclusiveMode.awaitChildren();
        connection.close();
    }

    /**
     * Runs and closes the program, and returns the job's last message.
     *
     * @param onAudit told why this program alone makes the agent retire, or null if it was audited and does not
     */
    public Message.Ended run(
            Program program,
            JobChannel job,
            JobLifecycle lifecycle,
            boolean shared,
            Consumer<@Nullable String> onAudit) {
        ExecutionMode mode = shared ? sharedMode : program.reusesJvm() ? reusedMode : exclusiveMode;
        if (!shared) {
            job.port().makeCurrent();
        }
        boolean reachesDescriptors = program.scanResult().level() != IsolationLevel.SHARED;
        if (reachesDescriptors) {
            connection.rawOutputTo(job);
        }
        String retire = lifecycle.isAbandoned() ? null : mode.run(program, job, lifecycle);
        if (reachesDescriptors || program.scanResult().has(ScanResult.Trait.OPENS_FILES)) {
            // Even a plain script can open /dev/stdout by a name that it has worked out.
            connection.rawOutputTo(job);
            connection.rawOutputTo(null);
        }
        program.release();
        if (!shared && (retire != null || (reachesDescriptors && !lifecycle.isAbandoned()))) {
            onAudit.accept(retire);
        }
        if (retire == null && !program.reusesJvm()) {
            retire = leaks.check(program.scanResult().has(ScanResult.Trait.OPENS_FILES), reachesDescriptors);
        }
        if (lifecycle.ranOutOfMemory()) {
            job.explain("ran out of memory");
            retire = "it ran out of memory";
        }
        return new Message.Ended(job.id(), lifecycle.exitCode(), job.reason(), retire);
    }
}
