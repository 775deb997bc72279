package dev.salvo.internal.junit;

import dev.salvo.internal.agent.junit.TestEvent;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Mailbox;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One test class. Its job's value is a {@link TestLog}. */
record TestWork(Suite suite, String className, Durations durations) implements Work {
    @Override
    public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) {
        // Should it never come to its end, it will be among the first to start next time.
        durations.forget(className);
        return suite.launch(false, List.of(className), job, workplace);
    }

    @Override
    public void receive(Mailbox job, byte[] data) {
        TestEvent event = TestEvent.decode(data);
        if (event.type() == TestEvent.Type.CLASS_ENDED) {
            durations.record(className, job.elapsed());
        }
        TestLog log = job.value() instanceof TestLog begun ? begun : new TestLog();
        job.value(log);
        log.add(event);
    }
}
