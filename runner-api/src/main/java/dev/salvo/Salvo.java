package dev.salvo;

import static dev.salvo.Arguments.atLeast;
import static dev.salvo.Arguments.positive;
import static java.util.Objects.requireNonNull;

import dev.salvo.internal.compose.Batches;
import dev.salvo.internal.compose.Completions;
import dev.salvo.internal.compose.PartialResults;
import dev.salvo.internal.compose.Prefetch;
import dev.salvo.internal.concurrent.Promise;
import dev.salvo.internal.concurrent.RunGroup;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Limits;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.kind.call.Call;
import dev.salvo.internal.kind.call.Caller;
import dev.salvo.internal.kind.call.NestedCaller;
import dev.salvo.internal.kind.call.PoolCaller;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Identity;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.output.Style;
import dev.salvo.internal.schedule.RunPlan;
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
 * Runs scripts, commands, tests and functions in parallel on a pool of warm JVMs, called agents.
 *
 * <pre>{@code
 * try (Salvo salvo = Salvo.builder().workers(4).build()) {
 *     List<Result> results = salvo.submit(List.of(Path.of("A.java"), Path.of("B.java"))).join();
 *     List<Integer> squares = salvo.map(List.of(1, 2, 3), n -> n * n).join();
 * }
 * }</pre>
 *
 * <p>An instance is thread-safe. Agents start when jobs need them and stay warm from run to run. The library never
 * exits the JVM, and prints only what its {@link Display} says. Its threads are daemons, so wait for what you start. Every
 * future that it hands out completes, and {@link #close} returns, whatever your code does short of never returning.
 *
 * <p>A task may capture an instance and use it to start nested tasks on the same pool. This cannot deadlock, however
 * full the pool is. Nested tasks are stopped when their parent ends. A captured instance can start only tasks, and
 * throws {@link IllegalStateException} for scripts and other jobs.
 */
public final class Salvo implements AutoCloseable, Serializable {
    private static final long serialVersionUID = 1L;

    /** The pool's {@link PoolCaller}, or within a task the {@link NestedCaller} that forwards to it. */
    private final transient Caller caller;

    Salvo(Caller caller) {
        this.caller = caller;
    }

    /** Returns a builder with the defaults of the command. */
    public static Builder builder() {
        return builderFor(Environment.ofThisProcess(), Jdk.ofThisProcess());
    }

    static Builder builderFor(Environment caller, Jdk jdk) {
        return new Builder(caller, jdk);
    }

    /**
     * Starts scripts under the {@linkplain Rules#defaults default rules}, and calls the callback once all have ended.
     *
     * @throws SalvoException if the list is empty or a script cannot be read; nothing runs and nothing is called
     * @throws IllegalStateException if the pool is closed
     */
    public Run run(List<Path> scripts, Callback callback) {
        requireNonNull(callback, "callback");
        return start(scripts.stream().map(Job::script).toList(), Rules.defaults(), new Listener() {
            @Override
            public void ended(@Nullable RunFailedException error, List<Result> results) {
                callback.done(error, results);
            }
        });
    }

    /**
     * Starts scripts under the {@linkplain Rules#defaults default rules}.
     *
     * @return the run's {@link Run#future future}: the results in input order, or a {@link RunFailedException}
     * @throws SalvoException if the list is empty or a script cannot be read; nothing runs
     * @throws IllegalStateException if the pool is closed
     */
    public CompletableFuture<List<Result>> submit(List<Path> scripts) {
        return start(scripts.stream().map(Job::script).toList(), Rules.defaults())
                .future();
    }

    /**
     * Starts jobs of any kind, and returns without waiting.
     *
     * @param jobs they start with the {@linkplain Job#expecting longest}, and otherwise in the order given. The pool's
     *     slots are shared evenly between this run and others
     * @param listeners called in this order for each event
     * @throws SalvoException if {@link #check} would; nothing runs
     * @throws IllegalStateException if the pool is closed
     */
    public Run start(List<Job> jobs, Rules rules, Listener... listeners) {
        return startAs(RunPlan.Role.ORDINARY, jobs, rules, List.of(listeners));
    }

    Run startAs(RunPlan.Role role, List<Job> jobs, Rules rules, List<Listener> listeners) {
        List<JobSpec> specs = specs(jobs);
        return coordinator().start(specs, rules.forRun(specs), rules.teardown(), listeners, pool(), role);
    }

    /**
     * Validates jobs and rules as {@link #start} does, without running anything.
     *
     * @throws SalvoException for the first problem, such as an empty list, a missing file or a rule that names no job
     */
    public void check(List<Job> jobs, Rules rules) {
        List<JobSpec> specs = specs(jobs);
        coordinator().check(specs, rules.forRun(specs));
    }

    /**
     * Runs a task in an agent. Cancelling the future, or completing it in any other way such as by {@code orTimeout},
     * stops the task.
     *
     * @return a future of the task's result. It fails with the task's own exception, with {@link RunFailedException} if
     *     the task exits or its agent dies, and with {@link SalvoException} if a value cannot be copied
     * @throws IllegalStateException if the pool is closed
     */
    public <T extends @Nullable Object> CompletableFuture<T> call(Task<T> task) {
        return Call.of(caller, RunGroup.ofSingleCall(), task, null);
    }

    /**
     * Runs a task as {@link #call(Task)} does, with a time limit.
     *
     * @param timeout the running time, not counting the wait for an agent. After it, the task is stopped and the future
     *     fails with {@link java.util.concurrent.TimeoutException}
     * @throws SalvoException if the timeout is zero or negative
     * @throws IllegalStateException if the pool is closed
     */
    public <T extends @Nullable Object> CompletableFuture<T> call(Task<T> task, Duration timeout) {
        return Call.of(caller, RunGroup.ofSingleCall(), task, positive(timeout, "the timeout"));
    }

    /**
     * Runs a function on each item. It is short for {@code callAll(Tasks.map(items, function))}.
     *
     * @return a future of the results, in the order of the items
     * @throws IllegalStateException if the pool is closed
     */
    public <I extends @Nullable Object, T extends @Nullable Object> Calls<T> map(
            Collection<I> items, Task.Function<? super I, ? extends T> function) {
        return callAll(Tasks.<I, T>map(items, function));
    }

    /**
     * Starts a list of tasks. Short tasks are sent to the agents in batches.
     *
     * @return a future of the results in input order, which is an empty list if there are no tasks
     * @throws IllegalStateException if there are tasks and the pool is closed
     */
    public <T extends @Nullable Object> Calls<T> callAll(Tasks<T> tasks) {
        PartialResults<T> partial = new PartialResults<>();
        RunGroup group = new RunGroup();
        Calls<T> calls = new Calls<>(group, partial);
        Batches.start(caller, group, tasks.list(), partial, new Promise<>(calls));
        return calls;
    }

    /**
     * Runs tasks from an iterator, and returns their futures in the order in which they complete.
     *
     * @param tasks may be infinite; it is read lazily, by the thread that consumes the stream
     * @param limit the most tasks that may have been taken from the iterator and not yet consumed from the stream
     * @return a stream of completed futures. Closing it stops the tasks in flight. So does interrupting the thread that
     *     waits on it, which then gets a {@link java.util.concurrent.CancellationException}
     * @throws SalvoException if the limit is less than 1
     * @throws IllegalStateException if the pool is closed. If it is closed later, the stream throws this
     */
    public <T extends @Nullable Object> Stream<CompletableFuture<T>> asCompleted(
            Iterator<? extends Task<T>> tasks, int limit) {
        return Completions.stream(caller, requireNonNull(tasks, "tasks"), atLeast(1, limit, "the limit"));
    }

    /**
     * Starts a graph.
     *
     * @return a future that completes normally even if steps fail. Cancelling it stops the steps
     * @throws SalvoException for a cycle, a name that is unknown or used twice, or a missing script; nothing runs
     * @throws IllegalStateException if the pool is closed
     */
    public CompletableFuture<Graph.Outcome> run(Graph graph) {
        return graph.start(caller);
    }

    /**
     * Starts calls to a service in parallel, before their results are needed. Each call runs on a copy of the service
     * in an agent or, if it cannot be serialized, on a thread of this JVM.
     *
     * @param type an interface or a class. The proxy of a class is made without a constructor, and its fields are a
     *     shallow copy of the service's
     * @param service must be thread-safe if it, or the arguments of a call, cannot be serialized
     * @param recording makes the calls to start; it runs before this method returns
     * @return a proxy of the service. A call with the same method and equal arguments as a recorded one waits for that
     *     call's result or exception. Any other call goes to the service
     * @throws SalvoException if the type is a final or sealed class, or has a method that cannot be overridden
     * @throws IllegalStateException if the pool is closed, or the recording throws a checked exception; an unchecked one
     *     is rethrown as it is
     */
    public <S> S prefetch(Class<S> type, S service, Recording<S> recording) {
        return Prefetch.start(caller, type, service, recording);
    }

    /**
     * Starts an agent for each worker that has none, so that the first requests need not wait for a JVM. These agents
     * serve tasks and scripts that add no options, folder or variables to the pool's.
     *
     * @return a future that completes once they are ready, and fails with {@link IllegalStateException} if one cannot
     *     start
     * @throws IllegalStateException if the pool is closed, or in a task
     */
    public CompletableFuture<@Nullable Void> warmUp() {
        return coordinator().warmUp();
    }

    /**
     * Counts the pool's agents and jobs. A closed pool has none.
     *
     * @throws IllegalStateException in a task
     */
    public Snapshot snapshot() {
        return coordinator().snapshot();
    }

    /**
     * Suspends the pool's processes, runs an action on this thread, and resumes them, as a handler of Ctrl-Z needs to. The
     * time between counts towards no time limit of a job's. A job that shares this process's terminal is left to that.
     *
     * @param action must not wait for a job, nor close the pool
     * @throws IllegalStateException in a task
     */
    public void whileSuspended(Runnable action) {
        coordinator().whileSuspended(requireNonNull(action, "action"));
    }

    /**
     * Stops whatever still runs, waits for the callbacks, and ends every agent and thread. Every call waits for that,
     * except one from a callback of this pool: it returns at once, and closing goes on behind it. In a task it does
     * nothing.
     */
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

    /** Returns the serialized form of this pool, for a task that captures it. */
    private Object writeReplace() {
        return new CapturedPool(caller.traits());
    }

    /** Receives the outcome of a run. */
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

    /** Configures the pool's size, and how its jobs are launched. A builder is not thread-safe. */
    public static final class Builder {
        private final Environment caller;
        private final Jdk jdk;
        private int workers = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        private int concurrency;
        private boolean fresh;
        private boolean freshStatics;
        private @Nullable Integer uid;
        private @Nullable Integer gid;
        private @Nullable List<String> command;
        private @Nullable Path directory;
        private final Map<String, String> environment = new LinkedHashMap<>();
        private final List<String> jvmOptions = new ArrayList<>();
        private @Nullable String classPath;
        private Path cacheDirectory;
        private boolean cache = true;
        private boolean offline;
        private Display display = Display.interleaved();
        private @Nullable Duration idleTimeout;
        private @Nullable ObjectInputFilter trusted;

        private Builder(Environment caller, Jdk jdk) {
            this.caller = caller;
            this.jdk = jdk;
            this.cacheDirectory = caller.cacheDirectory();
        }

        /**
         * Sets the number of warm agents. The default is one less than the number of CPUs, and at least one.
         *
         * @throws SalvoException if the count is less than 1
         */
        public Builder workers(int count) {
            workers = atLeast(1, count, "workers");
            return this;
        }

        /**
         * Sets how many jobs run at once, over all runs. The default is the number of workers.
         *
         * @throws SalvoException if the count is less than 1
         */
        public Builder concurrency(int count) {
            concurrency = atLeast(1, count, "concurrency");
            return this;
        }

        /**
         * Ends an agent that has had no job for this long, within a further second. By default agents stay until the
         * pool is closed.
         *
         * @throws SalvoException if the time is zero or negative
         */
        public Builder idleTimeout(Duration time) {
            idleTimeout = positive(time, "the idle timeout");
            return this;
        }

        /** Sets whether every job gets a new JVM. By default, Salvo chooses the isolation of each job. */
        public Builder fresh(boolean always) {
            fresh = always;
            return this;
        }

        /**
         * Sets whether every task starts with new static fields, as in a process of its own, though in a warm agent. Its
         * classes are initialized anew, and the JDK's state is restored after it as after a script. That takes a few
         * milliseconds, and tasks are not batched. The default is false.
         */
        public Builder freshStatics(boolean always) {
            freshStatics = always;
            return this;
        }

        /**
         * Runs jobs as this user, with no supplementary groups and no access to the cache.
         *
         * @throws SalvoException if the id is negative
         */
        public Builder uid(int id) {
            uid = atLeast(0, id, "uid");
            return this;
        }

        /**
         * Runs jobs in this group, with no supplementary groups. The default is the user's primary group.
         *
         * @throws SalvoException if the id is negative
         */
        public Builder gid(int id) {
            gid = atLeast(0, id, "gid");
            return this;
        }

        /**
         * Allows more classes to be deserialized from jobs of another user or group. Plain data, records, enums and
         * exceptions are allowed by default. It has no effect without {@link #uid} or {@link #gid}.
         *
         * @param patterns as for {@link ObjectInputFilter.Config#createFilter}, such as {@code com.acme.model.*}; they
         *     replace those of an earlier call
         * @throws SalvoException if a pattern is invalid
         */
        public Builder trust(String patterns) {
            try {
                trusted = ObjectInputFilter.Config.createFilter(patterns);
            } catch (IllegalArgumentException e) {
                throw new SalvoException("cannot trust '" + patterns + "': " + e.getMessage());
            }
            return this;
        }

        /**
         * Runs each script with another program instead of Java.
         *
         * @param executable the program and its first arguments; an empty list runs the script file itself
         */
        public Builder command(List<String> executable) {
            command = List.copyOf(executable);
            return this;
        }

        /** Sets the working directory of jobs that name none. The default is this process's. */
        public Builder directory(Path folder) {
            directory = caller.resolve(folder);
            return this;
        }

        /**
         * Adds a variable to the environment that jobs inherit from this process.
         *
         * @throws SalvoException if the name is empty, or contains {@code =} or a NUL character
         */
        public Builder environment(String name, String value) {
            environment.put(JobSpec.variableName(name), requireNonNull(value, "value"));
            return this;
        }

        /** Sets a system property in every JVM that runs jobs. */
        public Builder property(String name, String value) {
            return jvmOption("-D" + requireNonNull(name, "name") + "=" + requireNonNull(value, "value"));
        }

        /** Adds an option for every JVM that runs jobs. */
        public Builder jvmOption(String option) {
            jvmOptions.add(requireNonNull(option, "option"));
            return this;
        }

        /**
         * Sets the class path of scripts and tests.
         *
         * @param path written as for {@code java}; relative entries are resolved against this process's working
         *     directory
         */
        public Builder classPath(String path) {
            classPath = path;
            return this;
        }

        /** Sets the cache's folder. The default is {@link Cache#directory()}. */
        public Builder cacheDirectory(Path folder) {
            cacheDirectory = caller.resolve(folder);
            return this;
        }

        /** Sets whether compiled scripts are read from the cache and written to it. The default is true. */
        public Builder cache(boolean use) {
            cache = use;
            return this;
        }

        /** Sets whether dependencies are resolved from the local repository only. The default is false. */
        public Builder offline(boolean only) {
            offline = only;
            return this;
        }

        /** Sets how the jobs' output is printed. The default is {@link Display#interleaved()}. */
        public Builder display(Display how) {
            display = requireNonNull(how, "display");
            return this;
        }

        /**
         * Returns a pool, with no agent started yet.
         *
         * @throws SalvoException if jobs cannot be given the chosen user or group
         */
        public Salvo build() {
            return new Salvo(new PoolCaller(new Coordinator(settings(), style(), caller), trusted));
        }

        Style style() {
            return display.style();
        }

        Settings settings() {
            return new Settings(
                    workers,
                    concurrency == 0 ? workers : concurrency,
                    fresh,
                    freshStatics,
                    Identity.of(uid, gid),
                    command,
                    directory,
                    Map.copyOf(environment),
                    List.copyOf(jvmOptions),
                    classPath,
                    cacheDirectory,
                    cache,
                    offline,
                    idleTimeout,
                    jdk,
                    Limits.in(caller),
                    caller.variable("TMPDIR", ""));
        }
    }
}
