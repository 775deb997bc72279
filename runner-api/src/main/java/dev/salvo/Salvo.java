package dev.salvo;

import dev.salvo.internal.Coordinator;
import dev.salvo.internal.os.Identity;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.output.Printers;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.policy.Teardown;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.Success;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A pool of warm JVMs, called agents, and the scheduler that feeds it.
 *
 * <pre>{@code
 * try (Salvo salvo = Salvo.builder().workers(4).build()) {
 *     salvo.run(List.of(Path.of("A.java"), Path.of("B.java")), (error, results) -> ...).await();
 * }
 * }</pre>
 *
 * <p>An instance is thread-safe. Agents start when jobs need them and stay warm from run to run. The library never
 * ends the JVM and prints nothing but the jobs' own output. Its threads are daemons, so await what you start.
 */
public final class Salvo implements AutoCloseable {
    private final Coordinator coordinator;
    private final Display display;
    private final Printers printers;

    private Salvo(Settings settings, Display display) {
        this.coordinator = new Coordinator(settings);
        this.display = display;
        this.printers = new Printers(display.style(), coordinator.workplace().scratch());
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
        check(jobs, rules);
        List<Listener> all = new ArrayList<>(List.of(listeners));
        if (!rules.teardown().isEmpty()) {
            all.add(
                    0,
                    new Teardown(
                            rules.teardown().stream()
                                    .map(job -> job.raw(true).spec())
                                    .toList(),
                            this::startTeardown));
        }
        return coordinator.submit(plan(jobs.stream().map(Job::spec).toList(), rules, all));
    }

    /**
     * Looks for what would keep a run from starting, and runs nothing.
     *
     * @throws SalvoException naming the first such thing, such as a missing file or a rule that names no job
     */
    public void check(List<Job> jobs, Rules rules) {
        List<JobSpec> specs = jobs.stream().map(Job::spec).toList();
        coordinator.check(specs);
        rules.success().check(specs);
        display.style().check(specs);
    }

    /** Stops whatever still runs, waits for the callbacks, and ends every agent and thread. */
    @Override
    public void close() {
        coordinator.close();
    }

    Coordinator coordinator() {
        return coordinator;
    }

    private Run startTeardown(JobSpec job) {
        return coordinator.submit(new RunPlan(
                List.of(job),
                List.of(),
                List.of(printers.unadorned()),
                Success.ALL,
                Rules.defaults().killTimeout(),
                Integer.MAX_VALUE,
                true,
                false,
                false));
    }

    private RunPlan plan(List<JobSpec> jobs, Rules rules, List<Listener> listeners) {
        List<Policy> policies = new ArrayList<>(rules.policies());
        policies.addAll(printers.policies());
        List<Listener> all = new ArrayList<>(List.of(printers.forRun()));
        all.addAll(listeners);
        return new RunPlan(
                jobs,
                policies,
                all,
                rules.success(),
                rules.killTimeout(),
                Integer.MAX_VALUE,
                false,
                !rules.hasTimeout(),
                display.style().capture());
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
            return new Salvo(
                    new Settings(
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
                            offline),
                    display);
        }

        private static int atLeast(int least, int value, String what) {
            if (value < least) {
                throw new SalvoException(what + " must be at least " + least + ", not " + value);
            }
            return value;
        }
    }
}
