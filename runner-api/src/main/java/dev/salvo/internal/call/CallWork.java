package dev.salvo.internal.call;

import dev.salvo.internal.agent.call.CallKind;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.Message;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Tasks as a kind of job. They share agents with the tasks of the same class loader, and with nothing else. */
public record CallWork(int count, Values.Packed tasks) implements Work {
    public static JobSpec job(String name, int count, Values.Packed tasks) {
        return JobSpec.of(new CallWork(count, tasks), name, name);
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) {
        String tenants =
                workplace.service(CallerLoaders.class, CallerLoaders::new).nameOf(tasks.loader());
        return CompletableFuture.completedFuture(new Launch.OnAgent(
                workplace.agent(job, Platform.JAVA_HOME, List.of(), tenants),
                CallKind.NAME,
                new Encoder().putInt(count).putBytes(tasks.bytes()).toBytes(),
                workplace.settings().fresh() ? Launch.Use.ONCE : Launch.Use.ALONE,
                Launch.REFUSE));
    }

    @Override
    public byte[] lookUp(AgentSpec asker, Message.Lookup lookup, Workplace workplace) {
        return workplace.service(CallerLoaders.class, CallerLoaders::new).find(asker.tenants(), lookup);
    }
}
