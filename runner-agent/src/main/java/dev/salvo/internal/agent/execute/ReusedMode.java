package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.jdk.SystemLoader;
import dev.salvo.internal.agent.kind.Program;
import org.jspecify.annotations.Nullable;

/** Runs jobs that share classes and state with those before them. Only an exit ends their JVM. */
final class ReusedMode implements ExecutionMode {
    private volatile @Nullable JobChannel current;

    /** A logger keeps the stream that it first saw, so the streams stay and the job behind them changes. */
    private @Nullable StandardStreams streams;

    @Override
    public @Nullable String run(Program program, JobChannel job, JobLifecycle lifecycle) {
        current = job;
        if (streams == null || streams.isBroken()) {
            streams = new StandardStreams(() -> current);
            LaunchProperties.install(program.properties());
        }
        streams.install();
        SystemLoader.replace(program.systemLoader());

        lifecycle.claimJvm();
        lifecycle.start(program, job, () -> {});
        lifecycle.awaitMain();
        boolean exited = lifecycle.hasExited();
        if (exited) {
            lifecycle.runShutdownHooks();
            job.explain("ended its JVM with exit code " + lifecycle.exitCode());
        }
        lifecycle.finish();
        if (exited && program.mustReturn()) {
            lifecycle.fail();
        }
        streams.out().flush();
        job.close();
        return exited ? "a job ended it" : program.scanResult().retire();
    }
}
