package dev.salvo.internal.kind.call;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.request.CallRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Tasks as a kind of job. They share agents with the tasks of the same class loader, and with nothing else. */
public record CallJob(int count, Values.Packed tasks) implements JobKind {
    public static JobSpec job(String name, int count, Values.Packed tasks) {
        return JobSpec.of(new CallJob(count, tasks), name, name);
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        String reuseGroup =
                context.service(CallerLoaders.class, CallerLoaders::new).nameOf(tasks.loader());
        return CompletableFuture.completedFuture(new Launch.OnAgent(
                context.agent(job, Platform.JAVA_HOME, List.of(), reuseGroup),
                CallRequest.KIND,
                new CallRequest(count, tasks.bytes()).encode(),
                context.settings().fresh() ? Launch.Use.ONCE : Launch.Use.ALONE,
                Launch.REFUSE));
    }

    @Override
    public byte[] lookUp(AgentSpec asker, Message.Lookup lookup, PoolContext context) {
        return context.service(CallerLoaders.class, CallerLoaders::new).find(asker.reuseGroup(), lookup);
    }
}
