package dev.salvo.internal.testing.surefire;

import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.pool.fork.Fork;
import dev.salvo.internal.pool.fork.ForkKind;
import dev.salvo.internal.pool.fork.ForkPool;
import dev.salvo.internal.testing.FailedMethods;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way to the forks of one execution, as one search for tests found it. Two of these never share a fork. */
public final class ExecutionForks {
    final SurefireExecution execution;
    final ForkPool pool;
    final List<String> jvmOptions;
    private final ForkStarter starter;
    private final boolean numbered;

    /** The classes of which only some methods are to run. */
    private volatile Map<String, MethodChoice> repeated = Map.of();

    /**
     * A job with a directory, variables or methods of its own needs forks of its own.
     *
     * @param withoutDebugger whether it only lists classes, and leaves the debugger to the fork that runs them
     */
    private record Kind(
            ExecutionForks owner,
            @Nullable Path directory,
            Map<String, String> variables,
            @Nullable String methods,
            boolean withoutDebugger)
            implements ForkKind {
        @Override
        public ChannelProcess start(int number) throws IOException {
            SurefireExecution execution = methods == null
                    ? owner.execution
                    : owner.execution.narrowedTo(owner.execution.fork().candidates(), methods);
            List<String> options = owner.jvmOptions.stream()
                    .filter(option -> !(withoutDebugger && Debugger.isOption(option)))
                    .toList();
            return owner.starter.start(execution, options, number, directory, variables);
        }

        @Override
        public boolean isNumbered() {
            return owner.numbered;
        }
    }

    /** The options are the user's, and come after {@code argLine}. */
    public ExecutionForks(SurefireExecution execution, List<String> jvmOptions, PoolContext context) {
        this.execution = execution;

        this.pool = ForkPool.of(context);
        this.jvmOptions = jvmOptions;
        this.starter = new ForkStarter(context);
        this.numbered = execution.isNumbered();
    }

    public SurefireExecution execution() {
        return execution;
    }

    /** Has the first attempt at each of these classes run only the methods that the function gives, where that is safe. */
    public void repeatOnly(List<String> classes, Function<String, FailedMethods> wanted) {
        Map<String, FailedMethods> narrowed = new TreeMap<>();
        classes.forEach(name -> narrowed.put(name, runnableAlone(name, wanted.apply(name))));
        narrowed.values().removeIf(FailedMethods::isWholeClass);
        String pattern = MethodChoice.patternOf(narrowed);
        Map<String, MethodChoice> choices = new HashMap<>();
        narrowed.forEach((name, methods) -> choices.put(name, new MethodChoice(methods, pattern)));
        repeated = choices;
    }

    public MethodChoice firstChoice(String className) {
        return repeated.getOrDefault(className, MethodChoice.ALL);
    }

    public MethodChoice retryChoice(String className, FailedMethods failed) {
        FailedMethods methods = runnableAlone(className, failed);
        return methods.isWholeClass()
                ? MethodChoice.ALL
                : new MethodChoice(methods, MethodChoice.patternOf(Map.of(className, methods)));
    }

    private FailedMethods runnableAlone(String className, FailedMethods failed) {
        ForkSpec fork = execution.fork();
        return failed.isWholeClass() || className.isEmpty()
                ? FailedMethods.WHOLE_CLASS
                : failed.runnableAloneIn(className, fork.classPath(), fork.visibleSettings() + jvmOptions);
    }

    /** Whether a debugger may hold up the forks that run tests. */
    boolean isDebugged() {
        return Debugger.isAmong(jvmOptions) || Debugger.isAmong(execution.fork().command());
    }

    /**
     * Starts the forks that the first classes will need, so that they boot while the classes are listed and ordered. Skipped if tests
     * use their fork's number, which an idle fork would reserve.
     */
    void startAhead(int atOnce) throws IOException {
        int wanted = numbered || isDebugged()
                ? 0
                : Math.min(atOnce, execution.fork().candidates().size());
        for (int started = 0; started < wanted; started++) {
            pool.startAhead(new Kind(this, null, Map.of(), null, false));
        }
    }

    Fork takeForListing() throws IOException {
        return pool.take(new Kind(this, null, Map.of(), null, isDebugged()), null);
    }

    Fork take(JobSpec job, MethodChoice methods, Object run) throws IOException {
        return pool.take(new Kind(this, job.directory(), job.environment(), methods.forkPattern(), false), run);
    }

    public void discardUnused() {
        pool.discardUnused(this::owns);
    }

    boolean owns(ForkKind kind) {
        return kind instanceof Kind own && own.owner.equals(this);
    }
}
