package dev.salvo.internal.job;

import dev.salvo.internal.cache.PeriodicTrim;
import dev.salvo.internal.concurrent.PoolThreads;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.ProcessSupervisor;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.stdin.Client;
import dev.salvo.internal.stdin.InheritedInput;
import dev.salvo.internal.stdin.InputSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the jobs of one pool have in common: settings, a temp folder, threads and lazily made services. */
public final class PoolContext {

    private final TempFolder tempFolder;
    private final ProcessSupervisor supervisor;
    private final PeriodicTrim trim;
    private final PoolThreads threads = new PoolThreads();
    private final Map<Class<?>, Object> services = new LinkedHashMap<>();

    private volatile InheritedInput input = new InheritedInput(Client.THIS_PROCESS);
    private volatile Settings settings;
    private volatile Environment caller;
    private volatile Environment ofJobs;
    private volatile boolean staysOpen;

    /** A service that remembers things which may be out of date for the next client. */
    public interface ClientScoped {
        void reset();
    }

    public PoolContext(Settings settings, Environment caller) {
        this.settings = settings;
        this.caller = caller;
        this.ofJobs = caller.in(settings.directory()).with(settings.environment());
        this.trim = new PeriodicTrim(
                settings.cache() ? settings.cacheDirectory() : null,
                settings.limits().cacheBytes(),
                settings.jdk().classData());
        this.tempFolder = new TempFolder(settings.identity(), caller);
        this.supervisor = new ProcessSupervisor(tempFolder, settings.identity());
    }

    /** The settings must have the same {@linkplain Settings#fixedPart fixed part} as before. */
    public void serve(Client client, Settings ofClient) {
        settings = ofClient;
        staysOpen = true;
        input = new InheritedInput(client);
        caller = client.environment();
        ofJobs = caller.in(settings.directory()).with(settings.environment());
    }

    /** Does what is due at the end of a command, if the pool stays open for the next. */
    public void dismissClient() {
        input = new InheritedInput(Client.THIS_PROCESS);
        List<Object> made;
        synchronized (this) {
            made = List.copyOf(services.values());
        }
        for (Object service : made) {
            if (service instanceof ClientScoped scoped) {
                scoped.reset();
            }
        }
        trim.now();
    }

    /** Whether the pool serves one command after another, so that it pays to keep processes for the next. */
    public boolean staysOpen() {
        return staysOpen;
    }

    public Client client() {
        return input.client();
    }

    /** Whether the job was lent the terminal, and the client writes to one. */
    public boolean isOnTerminal(JobSpec job) {
        return job.input() == InputSource.TERMINAL && (client().isTerminal(1) || client().isTerminal(2));
    }

    public InheritedInput input() {
        return input;
    }

    public Settings settings() {
        return settings;
    }

    public Limits limits() {
        return settings.limits();
    }

    public Jdk jdk() {
        return settings.jdk();
    }

    public TempFolder tempFolder() {
        return tempFolder;
    }

    public ProcessSupervisor supervisor() {
        return supervisor;
    }

    /** Threads that may block. */
    public Executor threads() {
        return threads;
    }

    /** The pool's one instance of a type, made on first use. If it is {@link Closeable}, it is closed with the pool. */
    public synchronized <T> T service(Class<T> type, Function<PoolContext, T> factory) {
        Object service = services.get(type);
        if (service == null) {
            service = factory.apply(this);
            services.put(type, service);
        }
        return type.cast(service);
    }

    /** The working directory that was chosen for the job, or null for the caller's. */
    public @Nullable Path directory(JobSpec job) {
        return job.directory() != null ? job.directory() : settings.directory();
    }

    /** The path to pass to the job's process. It is absolute if the job has its own working directory. */
    public String pathForJob(Path file, JobSpec job) {
        String given = file.toString();
        boolean asGiven = directory(job) == null && !given.startsWith("-") && !given.startsWith("@");
        return asGiven ? given : caller.resolve(file).toString();
    }

    /** The working directory and variables of whoever the pool works for now. Relative paths start there. */
    public Environment caller() {
        return caller;
    }

    /** What a job gets that chooses nothing for itself. */
    public Environment environment() {
        return ofJobs;
    }

    /** The job's working directory, and all its variables. */
    public Environment environment(JobSpec job) {
        Environment placed =
                job.directory() == null ? ofJobs : caller.in(job.directory()).with(settings.environment());
        return placed.with(job.environment());
    }

    /** An agent for the job on the given JDK, with the given options and then the pool's. */
    public AgentSpec agent(JobSpec job, Path javaHome, List<String> jvmOptions, String reuseGroup) {
        List<String> options = new ArrayList<>(jvmOptions);
        options.addAll(settings.jvmOptions());
        return new AgentSpec(javaHome, options, environment(job), reuseGroup, false);
    }

    public void close() {
        List<Object> made;
        synchronized (this) {
            made = List.copyOf(services.values());
        }
        for (Object service : made) {
            try {
                if (service instanceof Closeable closeable) {
                    closeable.close();
                }
            } catch (IOException e) {
                // Nothing depends on it any more.
            }
        }
        supervisor.close();
        threads.close();
        tempFolder.close();
        trim.now();
    }

    /** Trims the cache in the background, if that is due. It never blocks. */
    public void trimCacheIfDue() {
        trim.ifDue(threads);
    }
}
