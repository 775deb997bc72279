package dev.salvo.internal.agent;

import dev.salvo.internal.agent.connection.CoordinatorConnection;
import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.execute.JobExecutor;
import dev.salvo.internal.agent.execute.JobLifecycle;
import dev.salvo.internal.agent.isolation.restore.ResourceLeaks;
import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Feature;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.JdkPatches;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.inputs.JvmFiles;
import dev.salvo.internal.protocol.ConnectionInfo;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.files.CompileCache;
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

/** The entry point of an agent. Its main thread reads the socket until the coordinator disconnects. */
public final class Agent {
    private final CoordinatorConnection connection;
    private final JobRunner runner;
    private final Relocation relocation = new Relocation();
    private final Map<Integer, Job> jobs = new ConcurrentHashMap<>();
    private final ExecutorService supervisors = Executors.newCachedThreadPool(task -> new AgentThread("job", task));

    private record Job(JobChannel channel, JobLifecycle lifecycle) {}

    private Agent(CoordinatorConnection connection, JobRunner runner) {
        this.connection = connection;
        this.runner = runner;
    }

    /** The JVM calls this before {@link #main}, because the manifest names a {@code Launcher-Agent-Class}. */
    public static void agentmain(String arguments, Instrumentation instrumentation) {
        JdkAccess.open(instrumentation);
    }

    /**
     * The arguments are URIs of two folders: the cache, and where to keep what is found out about the JDK. Where there is
     * to be no such folder, the argument is empty.
     */
    public static void main(String[] arguments) throws Exception {
        JvmFiles jvmFiles = new JvmFiles(System.getProperties());
        CompileCache cache = cacheAt(arguments[0]);
        JdkCheck.keepIn(cacheAt(arguments[1]));
        String mismatch = JdkCheck.mismatch(Feature.AGENT, JdkPatches::tryOut);
        if (mismatch != null) {
            System.err.println(mismatch);
            // System.exit may be trapped by now.
            return;
        }
        JdkPatches.install(JobLifecycle::trap, StackTraceRewriter::rewrite);

        // The connection info arrives once the coordinator has loaded Netty, so the slow steps come first.
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        ResourceLeaks leaks = new ResourceLeaks();
        byte[] invited = System.in.readAllBytes();
        if (invited.length == 0) {
            return;
        }
        ConnectionInfo connectionInfo = ConnectionInfo.decode(invited);
        CoordinatorConnection connection = CoordinatorConnection.connect(channel, connectionInfo);
        JobExecutor executor = new JobExecutor(connection, leaks);
        Shutdown.runLast(executor::shutDown);
        new Agent(connection, new JobRunner(connection, cache, executor, jvmFiles)).serve();
    }

    private static CompileCache cacheAt(String uri) {
        return new CompileCache(uri.isEmpty() ? null : Path.of(URI.create(uri)));
    }

    private void serve() {
        try {
            while (true) {
                handle(connection.read());
            }
        } catch (IOException coordinatorGone) {
            if (!connection.isClosed()) {
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
                Shutdown.halt(1);
            }
        } catch (RuntimeException | Error e) {
            AgentThread.fail(e);
        }
    }

    private void handle(Message message) {
        if (message instanceof Message.Offer offer) {
            take(offer);
        } else if (message instanceof Message.Move move) {
            relocation.follow(move, runner.isCompilingAhead());
        } else if (message instanceof Message.Precompile early) {
            if (!relocation.hasFailed()) {
                runner.precompile(early);
            }
        } else if (message instanceof Message.Credit credit) {
            with(credit.job(), job -> job.channel().credit(credit.bytes()));
        } else if (message instanceof Message.Input input) {
            with(input.job(), job -> job.channel().supplyInput(input));
        } else if (message instanceof Message.Data data) {
            with(data.job(), job -> job.channel().deliver(data.bytes()));
        } else if (message instanceof Message.Found found) {
            connection.answer(found);
        } else if (message instanceof Message.Abandon abandon) {
            with(abandon.job(), job -> job.lifecycle().abandon());
        } else if (message instanceof Message.Quit) {
            supervisors.execute(() -> Shutdown.exit(0));
        }
    }

    private void take(Message.Offer offer) {
        if (relocation.hasFailed()) {
            connection.sendNow(relocation.refusalOf(offer));
            return;
        }
        Job job = new Job(new JobChannel(connection, offer), new JobLifecycle());
        jobs.put(offer.job(), job);
        supervisors.execute(() -> {
            Message last = runner.run(offer, job.channel(), job.lifecycle());
            jobs.remove(offer.job());
            connection.sendNow(last);
        });
    }

    /** A message that arrives after its job has ended is dropped. */
    private void with(int id, Consumer<Job> action) {
        Job job = jobs.get(id);
        if (job != null) {
            action.accept(job);
        }
    }
}
