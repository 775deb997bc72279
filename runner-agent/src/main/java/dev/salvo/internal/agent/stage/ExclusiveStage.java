package dev.salvo.internal.agent.stage;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.jdk.Patches;
import dev.salvo.internal.agent.jdk.SystemLoader;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.state.ChildProcesses;
import dev.salvo.internal.agent.state.JvmStates;
import dev.salvo.internal.agent.state.LaunchProperties;
import dev.salvo.internal.agent.state.LoggingState;
import dev.salvo.internal.wire.Level;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Gives a script the whole JVM, ends it as the JVM would, and then takes back what it changed. */
final class ExclusiveStage implements Stage {
    private final Patches patches;
    private @Nullable JvmStates states;

    /** The job whose streams a new process inherits. */
    private volatile @Nullable JobLink current;

    ExclusiveStage(Patches patches) {
        this.patches = patches;
    }

    @Override
    public @Nullable String run(Program program, JobLink job, Lifetime lifetime) {
        // A plain script cannot reach JVM-wide state, so it is spared the audit.
        boolean plain = program.verdict().level() == Level.SHARED;
        if (!plain && states == null) {
            patches.installForExclusiveJobs(this::startingProcess, LoggingState.HOOKS);
            states = new JvmStates();
        }
        Properties properties = LaunchProperties.install(program.properties());
        new Streams(() -> job).install();
        lifetime.claimJvm();
        if (!plain) {
            current = job;
            SystemLoader.replace(program.systemLoader());
            lifetime.audit();
        }
        lifetime.start(program, job, () -> {});
        lifetime.awaitMain();
        if (!plain) {
            if (program.outlivesMain()) {
                lifetime.awaitOtherThreads();
            }
            lifetime.runShutdownHooks();
        }
        lifetime.finish();
        boolean childrenDone = awaitChildren();
        job.close();

        if (lifetime.mayHoldJdkLock()) {
            return "it exited from within a call by the JDK";
        }
        String retire = childrenDone ? program.verdict().retire() : "it left a process running";
        if (retire == null && !plain) {
            SystemLoader.restore();
            retire = LaunchProperties.audit(properties);
            retire = retire != null ? retire : requireNonNull(states).restore();
        }
        LaunchProperties.install(Map.of());
        return retire;
    }

    /** Returns false if some process still has the job's streams. A real shutdown calls this too. */
    boolean awaitChildren() {
        JobLink job = current;
        current = null;
        return job == null || job.awaitChildren();
    }

    private void startingProcess(int[] descriptors) {
        ChildProcesses.starting();
        JobLink job = current;
        if (job != null) {
            job.passStreams(descriptors);
        }
    }
}
