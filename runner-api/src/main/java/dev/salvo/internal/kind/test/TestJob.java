package dev.salvo.internal.kind.test;

import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.protocol.request.TestEvent;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One test class. Its job's value is a {@link TestLog}. */
record TestJob(Suite suite, String className, Durations durations) implements JobKind {
    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        // If this attempt never finishes, the class will be among the first to start next time.
        durations.forget(className);
        return suite.launch(false, List.of(className), job, context);
    }

    @Override
    public void receive(RunningJob job, byte[] data) {
        TestEvent event = TestEvent.decode(data);
        if (event.type() == TestEvent.Type.CLASS_ENDED) {
            durations.record(className, job.elapsed());
        }
        TestLog.of(job).add(event);
    }
}
