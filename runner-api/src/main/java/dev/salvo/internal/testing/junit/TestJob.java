package dev.salvo.internal.testing.junit;

import dev.salvo.Result;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.testing.FailedMethods;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestJobKind;
import dev.salvo.internal.testing.TestSearch;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One test class, on an agent. */
record TestJob(Suite suite, TestId id, int rank, TestSearch search) implements TestJobKind {
    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        return launch(CompletableFuture.completedFuture(search.methodsToRun(id)), job, context);
    }

    @Override
    public CompletableFuture<Launch> planRetry(JobSpec job, PoolContext context, CompletableFuture<Result> failed) {
        return launch(failed.thenApply(FailedMethods::of), job, context);
    }

    private CompletableFuture<Launch> launch(
            CompletableFuture<FailedMethods> wanted, JobSpec job, PoolContext context) {
        String settings = context.settings().jvmOptions().toString();
        return wanted.thenApply(methods -> suite.run(
                id.className(), methods.runnableAloneIn(id.className(), classPath(), settings), job, context));
    }

    @Override
    public List<Path> classPath() {
        return suite.jvm().classPath();
    }

    @Override
    public boolean showsStacksOnTimeOut() {
        return true;
    }
}
