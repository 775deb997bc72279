package dev.salvo.internal.agent;

import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.jdk.Internals;
import dev.salvo.internal.agent.jdk.Patches;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.link.Link;
import dev.salvo.internal.agent.stage.Frames;
import dev.salvo.internal.agent.stage.Lifetime;
import dev.salvo.internal.agent.stage.Stages;
import dev.salvo.internal.agent.state.Residue;
import dev.salvo.internal.wire.Invitation;
import dev.salvo.internal.wire.Message;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** The entry point of an agent. Its main thread reads the socket until the coordinator goes away. */
public final class Agent {
    private final Link link;
    private final Runner runner;
    private final Map<Integer, Job> jobs = new ConcurrentHashMap<>();
    private final ExecutorService supervisors = Executors.newCachedThreadPool(task -> new AgentThread("job", task));

    private record Job(JobLink link, Lifetime lifetime) {}

    private Agent(Link link, Runner runner) {
        this.link = link;
        this.runner = runner;
    }

    /** The JVM calls this before {@link #main}, because the manifest names a {@code Launcher-Agent-Class}. */
    public static void agentmain(String arguments, Instrumentation instrumentation) {
        Internals.open(instrumentation);
    }

    /** The one argument is the folder of the cache, if there is to be one. */
    public static void main(String[] arguments) throws Exception {
        CompileCache cache = new CompileCache(arguments.length == 0 ? null : Path.of(URI.create(arguments[0])));
        Patches patches = new Patches(cache);
        patches.install(Lifetime::trap, Frames::rewrite);

        // The invitation comes once the coordinator has loaded Netty, so what is slow is done before.
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        Residue residue = new Residue();
        byte[] invited = System.in.readAllBytes();
        if (invited.length == 0) {
            return;
        }
        Invitation invitation = Invitation.decode(invited);
        Link link = Link.connect(channel, invitation);
        Stages stages = new Stages(link, residue, patches);
        Shutdown.runLast(stages::shutDown);
        new Agent(link, new Runner(link, cache, stages)).serve();
    }

    private void serve() {
        try {
            while (true) {
                handle(link.read());
            }
        } catch (IOException coordinatorGone) {
            if (!link.isClosed()) {
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
                Shutdown.halt(1);
            }
        } catch (RuntimeException | Error e) {
            AgentThread.fail(e);
        }
    }

    private void handle(Message message) {
        if (message instanceof Message.Offer offer) {
            Job job = new Job(new JobLink(link, offer.job(), offer.hasInput()), new Lifetime());
            jobs.put(offer.job(), job);
            supervisors.execute(() -> {
                Message last = runner.run(offer, job.link(), job.lifetime());
                jobs.remove(offer.job());
                link.sendNow(last);
            });
        } else if (message instanceof Message.Precompile early) {
            runner.precompile(early);
        } else if (message instanceof Message.Credit credit) {
            with(credit.job(), job -> job.link().credit(credit.bytes()));
        } else if (message instanceof Message.Input input) {
            with(input.job(), job -> job.link().supplyInput(input.bytes()));
        } else if (message instanceof Message.Data data) {
            with(data.job(), job -> job.link().deliver(data.bytes()));
        } else if (message instanceof Message.Found found) {
            link.answer(found);
        } else if (message instanceof Message.Abandon abandon) {
            with(abandon.job(), job -> job.lifetime().abandon());
        } else if (message instanceof Message.Quit) {
            supervisors.execute(() -> Shutdown.exit(0));
        }
    }

    /** A message may cross the end of its job, and then has no one to reach. */
    private void with(int id, Consumer<Job> action) {
        Job job = jobs.get(id);
        if (job != null) {
            action.accept(job);
        }
    }
}
