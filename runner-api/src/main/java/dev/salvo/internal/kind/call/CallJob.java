package dev.salvo.internal.kind.call;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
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
        AgentSpec agent = context.agent(job, context.jdk().home(), List.of(), reuseGroup);
        Launch launch;
        if (context.settings().fresh()) {
            launch = inNewAgent(agent, Launch.ASKED_FOR);
        } else if (context.settings().freshStatics()) {
            launch = new Launch.OnAgent(
                    agent,
                    CallRequest.KIND,
                    request(true),
                    Launch.Use.ALONE,
                    (why, prepared) -> inNewAgent(agent, why));
        } else {
            launch = new Launch.OnAgent(agent, CallRequest.KIND, request(false), Launch.Use.ALONE, Launch.REFUSE);
        }
        return CompletableFuture.completedFuture(launch);
    }

    @Override
    public byte[] lookUp(AgentSpec asker, Message.Lookup lookup, PoolContext context) {
        return context.service(CallerLoaders.class, CallerLoaders::new).find(asker.reuseGroup(), lookup);
    }

    private Launch inNewAgent(AgentSpec agent, String why) {
        return new Launch.OnAgent(agent, CallRequest.KIND, request(false), Launch.Use.ONCE, Launch.REFUSE, why);
    }

    private byte[] request(boolean freshStatics) {
        return new CallRequest(freshStatics, count, tasks.bytes()).encode();
    }
}
