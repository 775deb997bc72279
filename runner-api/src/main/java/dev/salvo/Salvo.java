package dev.salvo;

import static dev.salvo.Rules.atLeast;

import dev.salvo.internal.compose.Batches;
import dev.salvo.internal.compose.Completions;
import dev.salvo.internal.compose.PartialResults;
import dev.salvo.internal.compose.Prefetch;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.kind.call.Call;
import dev.salvo.internal.kind.call.Caller;
import dev.salvo.internal.kind.call.NestedCaller;
import dev.salvo.internal.kind.call.PoolCaller;
import dev.salvo.internal.os.Identity;
import dev.salvo.internal.os.Platform;
import java.io.ObjectInputFilter;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pool of warm JVMs, called agents, and the scheduler that feeds it.
 *
 * <pre>{@code
 * try (Salvo salvo = Salvo.builder().workers(4).build()) {
 *     salvo.run(List.of(Path.of("A.java"), Path.of("B.java")), (error, results) -> ...).await();
 *     List<Integer> squares = salvo.map(List.of(1, 2, 3), n -> n * n).join();
 * }
 * }</pre>
 *
 * <p>An instance is thread-safe. Agents start when jobs need them and stay warm from run to run. The library never
 * ends the JVM and prints nothing but the jobs' own output. Its threads are daemons, so await what you start.
 *
 * <p>A task may capture an instance. In the agent it stands for the pool that runs the task, and can start further
 * tasks there, which cannot deadlock however full the pool is. They are stopped when the task ends.
 */
public final class Salvo implements AutoCloseable, Serializable {
    private static final long serialVersionUID = 1L;

    /** The pool's {@link PoolCaller}, or within a task the {@link NestedCaller} that leads back to it. */
    private final transient Caller caller;

    Salvo(Caller caller) {
        this.caller = caller;
    }

    /** Returns a builder with the defaults of the command. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Starts scripts, and tells the callback once they have all ended.
     *
     * @throws SalvoException if the list is empty or a script cannot be read; nothing runs and nothing is called
     */
    public Run run(List<Path> scripts, Callback callback) {
        return start(scripts.stream().map(Job::script).toList(), Rules.defaults(), new Listener() {
            @Override
            public void ended(@Nullable RunFailedException error, List<Result> results) {
                callback.done(error, results);
            }
        });
    }

    /**
     * Starts scripts, and returns the run's {@link Run#future future}.
     *
     * @throws SalvoException if the list is empty or a script cannot be read; nothing runs
     */
    public CompletableFuture<List<Result>> submit(List<Path> scripts) {
        return start(scripts.stream().map(Job::script).toList(), Rules.defaults())
                .future();
    }

    /**
     * Starts jobs of any kind. They take free slots in the order given, after those of earlier runs.
     *
     * @throws SalvoException if {@link #check} would; nothing runs
     */
    public Run start(List<Job> jobs, Rules rules, Listener... listeners) {
        return coordinator().start(specs(jobs), rules.forRun(), rules.teardown(), List.of(listeners), pool());
    }

    /**
     * Looks for what would keep a run from starting, and runs nothing.
     *
     * @throws SalvoException naming the first such thing, such as a missing file or a rule that names no job
     */
    public void check(List<Job> jobs, Rules rules) {
        coordinator().check(specs(jobs), rules.forRun());
    }

    /**
     * Runs a task in an agent. The future fails with the task's own exception, with {@link RunFailedException} if the
     * task exits or its agent dies, and with {@link SalvoException} if a value cannot be copied. Cancelling the future,
     * or completing it in any other way such as by {@code orTimeout}, stops the task.
     */
    public <T extends @Nullable Object> CompletableFuture<T> call(Task<T> task) {
        return Call.of(caller, task, null);
    }

    /** Runs a task, which is stopped with a {@code TimeoutException} if it runs for too long. Waiting does not count. */
    public <T extends @Nullable Object> CompletableFuture<T> call(Task<T> task, Duration timeout) {
        return Call.of(caller, task, Rules.positive(timeout));
    }

    /** Runs a function on each item. It is short for {@code callAll(Tasks.map(items, function))}. */
    public <I extends @Nullable Object, T extends @Nullable Object> Calls<T> map(
            Collection<I> items, Task.Function<? super I, ? extends T> function) {
        return callAll(Tasks.<I, T>map(items, function));
    }

    /** Starts a list of tasks. Quick ones travel in batches. */
    public <T extends @Nullable Object> Calls<T> callAll(Tasks<T> tasks) {
        PartialResults<T> partial = new PartialResults<>();
        Calls<T> calls = new Calls<>(partial);
        Batches.start(caller, tasks.list(), partial, calls);
        return calls;
    }

    /**
     * Returns the completed futures of tasks, in the order of finishing. The thread that reads the stream draws the
     * tasks, and keeps at most {@code limit} drawn and not yet read. Closing the stream stops those.
     */
    public <T extends @Nullable Object> Stream<CompletableFuture<T>> asCompleted(
            Iterator<? extends Task<T>> tasks, int limit) {
        return Completions.stream(caller, tasks, atLeast(1, limit, "the limit"));
    }

    /**
     * Starts a graph. The future completes normally even if steps fail. Cancelling it stops the steps.
     *
     * @throws SalvoException for a cycle, a name that is unknown or used twice, or a missing script; nothing runs
     */
    public CompletableFuture<Graph.Outcome> run(Graph graph) {
        return graph.start(caller);
    }

    /**
     * Starts the calls that the recording makes, at once and in parallel, and returns a proxy of the service. The proxy
     * answers a call with equal arguments from its result or exception, and passes any other to the service. A call
     * runs on a copy of the service in an agent or, if it cannot be serialized, on a thread of this JVM.
     *
     * @throws SalvoException if the type is not an interface
     */
    public <S> S prefetch(Class<S> type, S service, Recording<S> recording) {
        return Prefetch.start(caller, type, service, recording);
    }

    /** Stops whatever still runs, waits for the callbacks, and ends every agent and thread. In a task it does nothing. */
    @Override
    public void close() {
        if (caller instanceof PoolCaller pool) {
            pool.coordinator().close();
        }
    }

    Coordinator coordinator() {
        return pool().coordinator();
    }

    private PoolCaller pool() {
        if (caller instanceof PoolCaller pool) {
            return pool;
        }
        throw new IllegalStateException(NestedCaller.TASKS_ONLY);
    }

    private static List<JobSpec> specs(List<Job> jobs) {
        return jobs.stream().map(Job::spec).toList();
    }

    /** Returns what stands for this pool in a task. */
    private Object writeReplace() {
        return new CapturedPool(caller.workers(), caller.concurrency());
    }

    /** Told how a run ended. */
    @FunctionalInterface
    public interface Callback {
        /**
         * Called exactly once, on a thread of Salvo's, after the last of the run's output.
         *
         * @param error null if the run succeeded
         * @param results one for each job, in input order
         */
        void done(@Nullable RunFailedException error, List<Result> results);
    }

    /** The pool's size, and how its jobs are launched. A value that cannot be right throws {@link SalvoException}. */
    public static final class Builder {
        private int workers = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        private int concurrency;
        private boolean fresh;
        private @Nullable Integer uid;
        private @Nullable Integer gid;
        private @Nullable List<String> command;
        private @Nullable Path directory;
        private final Map<String, String> environment = new LinkedHashMap<>();
        private final List<String> jvmOptions = new ArrayList<>();
        private @Nullable String classPath;
        private Path cacheDirectory = Platform.cacheDirectory();
        private boolean cache = true;
        private boolean offline;
        private Display display = Display.interleaved();

        private @Nullable ObjectInputFilter trusted;

        private Builder() {}

        /** Sets the number of warm agents. The default is one less than the number of CPUs, and at least one. */
        public Builder workers(int count) {
            workers = atLeast(1, count, "workers");
            return this;
        }

        /** Sets how many jobs run at once, over all runs. The default is the number of workers. */
        public Builder concurrency(int count) {
            concurrency = atLeast(1, count, "concurrency");
            return this;
        }

        /** Gives every job a new JVM, instead of choosing for each. */
        public Builder fresh(boolean always) {
            fresh = always;
            return this;
        }

        /** Runs jobs as this user, with no supplementary groups and no access to the cache. */
        public Builder uid(int id) {
            uid = atLeast(0, id, "uid");
            return this;
        }

        /** Runs jobs in this group, with no supplementary groups. The default is the user's primary group. */
        public Builder gid(int id) {
            gid = atLeast(0, id, "gid");
            return this;
        }

        /**
         * Lets jobs of another user or group send these classes too, beyond plain data, records, enums and exceptions.
         * The patterns are those of {@link ObjectInputFilter.Config#createFilter}, such as {@code com.acme.model.*}.
         */
        public Builder trust(String patterns) {
            try {
                trusted = ObjectInputFilter.Config.createFilter(patterns);
            } catch (IllegalArgumentException e) {
                throw new SalvoException("cannot trust '" + patterns + "': " + e.getMessage());
            }
            return this;
        }

        /** Runs each script by this executable and its arguments, instead of Java. An empty list runs the file itself. */
        public Builder command(List<String> executable) {
            command = List.copyOf(executable);
            return this;
        }

        /** Sets the working directory of jobs that name none. The default is this process's. */
        public Builder directory(Path folder) {
            directory = folder.toAbsolutePath();
            return this;
        }

        /** Adds a variable to the environment that jobs inherit from this process. */
        public Builder environment(String name, String value) {
            environment.put(JobSpec.variableName(name), value);
            return this;
        }

        /** Sets a system property in every JVM that runs jobs. */
        public Builder property(String name, String value) {
            return jvmOption("-D" + name + "=" + value);
        }

        /** Adds an option for every JVM that runs jobs. */
        public Builder jvmOption(String option) {
            jvmOptions.add(option);
            return this;
        }

        /** Sets the class path of scripts, written as for {@code java}. Relative entries start at this process's folder. */
        public Builder classPath(String path) {
            classPath = path;
            return this;
        }

        /** Sets the cache's folder. The default is {@link Cache#directory()}. */
        public Builder cacheDirectory(Path folder) {
            cacheDirectory = folder.toAbsolutePath();
            return this;
        }

        /** Sets whether compiled scripts are read from the cache and written to it. The default is true. */
        public Builder cache(boolean use) {
            cache = use;
            return this;
        }

        /** Resolves dependencies from the local repository alone. */
        public Builder offline(boolean only) {
            offline = only;
            return this;
        }

        /** Sets what becomes of the jobs' output. The default is {@link Display#interleaved()}. */
        public Builder display(Display how) {
            display = how;
            return this;
        }

        /**
         * Returns a pool, with no agent started yet.
         *
         * @throws SalvoException if jobs cannot be given the chosen user or group
         */
        public Salvo build() {
            Settings settings = new Settings(
                    workers,
                    concurrency == 0 ? workers : concurrency,
                    fresh,
                    Identity.of(uid, gid),
                    command,
                    directory,
                    Map.copyOf(environment),
                    List.copyOf(jvmOptions),
                    classPath,
                    cacheDirectory,
                    cache,
                    offline);
            return new Salvo(new PoolCaller(new Coordinator(settings, display.style()), trusted));
        }
    }
}
