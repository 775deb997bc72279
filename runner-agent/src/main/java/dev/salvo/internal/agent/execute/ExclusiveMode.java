package dev.salvo.internal.agent.execute;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.restore.ChildProcesses;
import dev.salvo.internal.agent.isolation.restore.JvmStates;
import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.isolation.restore.LoggingState;
import dev.salvo.internal.agent.jdk.Feature;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.JdkPatches;
import dev.salvo.internal.agent.jdk.SystemLoader;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.IsolationLevel;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Runs a script alone in the JVM, ends it as the JVM would, and then restores the state that it changed. */
final class ExclusiveMode implements ExecutionMode {
    private @Nullable JvmStates states;

    /** The job whose streams a new process inherits. */
    private volatile @Nullable JobChannel current;

    /** Gets ready for scripts that are not plain, and returns null; or returns why this JDK allows none. */
    @Nullable
    String prepareAudit() {
        if (states != null) {
            return null;
        }
        String mismatch = JdkCheck.mismatch(Feature.AUDIT, () -> {
            installPatches();
            JvmStates.tryOut();
        });
        try {
            if (mismatch == null) {
                installPatches();
                states = new JvmStates();
            }
            return mismatch;
        } catch (RuntimeException | LinkageError e) {
            return JdkCheck.explain(e);
        }
    }

    private void installPatches() {
        JdkPatches.installForExclusiveJobs(this::startingProcess, LoggingState.HOOKS);
    }

    @Override
    public @Nullable String run(Program program, JobChannel job, JobLifecycle lifecycle) {
        // A plain script cannot reach JVM-wide state, so it is spared the audit.
        boolean plain = program.scanResult().level() == IsolationLevel.SHARED;
        Properties properties = LaunchProperties.install(program.properties());
        new StandardStreams(() -> job).install();
        lifecycle.claimJvm();
        if (!plain) {
            current = job;
            SystemLoader.replace(program.systemLoader());
            requireNonNull(states).beforeScript();
            lifecycle.audit();
        }
        lifecycle.start(program, job, () -> {});
        lifecycle.awaitMain();
        if (!plain) {
            if (program.outlivesMain()) {
                lifecycle.awaitOtherThreads();
            }
            lifecycle.runShutdownHooks();
        }
        lifecycle.finish();
        boolean childrenDone = awaitChildren();
        job.close();

        if (lifecycle.mayHoldJdkLock()) {
            return "it exited from within a call by the JDK";
        }
        String retire = childrenDone ? program.scanResult().retire() : "it left a process running";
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
        JobChannel job = current;
        current = null;
        return job == null || job.awaitChildren();
    }

    private void startingProcess(int[] descriptors) {
        ChildProcesses.starting();
        JobChannel job = current;
        if (job != null) {
            job.passStreams(descriptors);
        }
    }
}
