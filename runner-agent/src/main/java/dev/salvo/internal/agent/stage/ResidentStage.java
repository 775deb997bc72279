package dev.salvo.internal.agent.stage;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.jdk.SystemLoader;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.state.LaunchProperties;
import org.jspecify.annotations.Nullable;

/** Runs jobs that share classes and state with those before them. Only an exit ends their JVM. */
final class ResidentStage implements Stage {
    private volatile @Nullable JobLink current;

    /** A logger keeps the stream that it first saw, so the streams stay and the job behind them changes. */
    private @Nullable Streams streams;

    @Override
    public @Nullable String run(Program program, JobLink job, Lifetime lifetime) {
        current = job;
        if (streams == null || streams.isBroken()) {
            streams = new Streams(() -> current);
            LaunchProperties.install(program.properties());
        }
        streams.install();
        SystemLoader.replace(program.systemLoader());

        lifetime.claimJvm();
        lifetime.start(program, job, () -> {});
        lifetime.awaitMain();
        boolean exited = lifetime.hasExited();
        if (exited) {
            lifetime.runShutdownHooks();
            job.explain("ended its JVM with exit code " + lifetime.exitCode());
        }
        lifetime.finish();
        if (exited && program.mustReturn()) {
            lifetime.fail();
        }
        streams.out().flush();
        job.close();
        return exited ? "a job ended it" : program.verdict().retire();
    }
}
