package dev.salvo.internal.access;

import dev.salvo.Cache;
import dev.salvo.JBang;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Salvo;
import dev.salvo.Tests;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.kind.command.Columns;
import dev.salvo.internal.kind.script.BuildOnlyJob;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.output.Style;
import dev.salvo.internal.stdin.Client;
import dev.salvo.internal.testing.BuildOptions;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestJobKind;
import dev.salvo.internal.testing.runner.TestFinder;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The command's way to what {@code dev.salvo} keeps private. Java has no access level for one other package, so this calls
 * a few package-private methods by reflection. The public classes need not know of it.
 */
public final class LibraryAccess {
    private static final String MISMATCH = "the command and the library are of different builds";

    /** By name alone, since no two of the classes have one of these names in common. */
    private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();

    private LibraryAccess() {}

    /** A builder of pools that work for this caller, and not for this process. */
    public static Salvo.Builder builder(Environment caller, Jdk jdk) {
        return (Salvo.Builder) call(Salvo.class, "builderFor", caller, jdk);
    }

    /** As {@link JBang#jobs}, from the caller's working directory. */
    @SuppressWarnings("unchecked") // That is what the method returns.
    public static List<Job> aliases(String reference, Environment caller, Jdk jdk) {
        return (List<Job>) call(JBang.class, "jobsFor", reference, caller.folder(), caller, jdk);
    }

    /** As {@code Cache.clean}, for any cache. */
    public static void cleanCache(Path cache) {
        call(Cache.class, "cleanFolder", cache);
    }

    /** Whether an idle pool is as good as one that the builder would make, once it has been told to {@link #serve}. */
    public static boolean fits(Salvo pool, Salvo.Builder builder) {
        PoolContext context = coordinatorOf(pool).context();
        return settingsOf(builder).fixedPart().equals(context.settings().fixedPart())
                && !context.tempFolder().isLost();
    }

    /** Has a pool with no run work for a client from now on, and print as the builder says. */
    public static void serve(Salvo pool, Salvo.Builder builder, Client client) {
        coordinatorOf(pool).serve(client, settingsOf(builder), (Style) call(builder, "style"));
    }

    /** Lets go of what a pool held for its client alone. */
    public static void dismissClient(Salvo pool) {
        coordinatorOf(pool).context().dismissClient();
    }

    /** Notes the state of a job's files. It is called before the job starts, so that no change is missed. */
    public static ChangeSource inputs(Salvo pool, Job job) {
        JobSpec spec = specOf(job);
        return spec.kind().inputs(spec, coordinatorOf(pool).context());
    }

    /** The files that the pool's latest build was seen to read, as that build found them. */
    public static FileSnapshot inputsOfBuild(Salvo pool) {
        return TestFinder.inputsOfBuild(coordinatorOf(pool).context());
    }

    /** The files that the pool's latest build was seen to write, as it left them. */
    public static FileSnapshot outputsOfBuild(Salvo pool) {
        return TestFinder.outputsOfBuild(coordinatorOf(pool).context());
    }

    /** The job with a text and a tab at the start of each line of its output. */
    public static Job tagged(Job job, String tag) {
        return with(job, spec -> spec.withLook(spec.look().withTag(tag)));
    }

    /** The job with this index in its prefix, whatever its place in the run. */
    public static Job showingIndex(Job job, int index) {
        return with(job, spec -> spec.withLook(spec.look().withIndex(index)));
    }

    /** A job that compiles this one's script and fetches its dependencies, and runs none of its code. */
    public static Job buildOnly(Job job) {
        return with(job, BuildOnlyJob::of);
    }

    /** The job with a column's number in each placeholder that has its name. {@link Columns#numbered} has the rules. */
    public static Job withColumnsNumbered(Job job, List<String> names) {
        return with(job, spec -> Columns.numbered(spec, names));
    }

    /** Whether a placeholder of the job has one of these names. */
    public static boolean namesColumn(Job job, List<String> names) {
        return Columns.areNamedIn(specOf(job), names);
    }

    /** The job without the placeholders of the values that a last, short group lacks. */
    public static Job withoutColumns(Job job, int present, long usual) {
        return with(job, spec -> Columns.without(spec, present, usual));
    }

    /** The job with these arguments in place of its own. */
    public static Job withArguments(Job job, List<String> arguments) {
        return with(job, spec -> spec.withArguments(arguments));
    }

    /** As {@link JobSpec#title}. */
    public static String title(JobHandle job) {
        return ((RunningJob) job).spec().title();
    }

    /** As {@link RunningJob#isPrinted}. */
    public static boolean isPrinted(JobHandle job) {
        return ((RunningJob) job).isPrinted();
    }

    /** The id of a job from {@code Tests.find}. */
    public static TestId testId(Job job) {
        return ((TestJobKind) specOf(job).kind()).id();
    }

    /** As {@link TestJobKind#classPath}. */
    public static List<Path> classPathOf(Job job) {
        return ((TestJobKind) specOf(job).kind()).classPath();
    }

    /** Makes a job of tests fail if it runs none, because it is to repeat some that have failed. */
    public static void requireTests(Job job) {
        TestJobKind kind = (TestJobKind) specOf(job).kind();
        kind.search().history().noteFailedInReport(kind.id());
    }

    /** A selection for one run of the command. {@link BuildOptions} describes the parameters. */
    public static Tests forRun(Tests tests, boolean shard, int forks) {
        return withBuild(tests, build -> build.forRun(shard, forks));
    }

    /** The coverage that the build behind a job of tests has gathered so far, or null if it has none. */
    public static @Nullable Coverage coverageOf(Job job) throws IOException {
        return TestFinder.coverageOf(specOf(job));
    }

    /** A selection that finds the goals which wait for this coverage, or null if the folder is no checkout of its project. */
    public static @Nullable Tests finishing(Tests tests, Coverage coverage, Path folder) {
        return TestFinder.isCheckout(folder, (Selection) call(tests, "selection"), coverage)
                ? withBuild(tests, build -> build.finishing(coverage))
                : null;
    }

    private static Job with(Job job, UnaryOperator<JobSpec> change) {
        return (Job) call(job, "with", change);
    }

    private static Tests withBuild(Tests tests, UnaryOperator<BuildOptions> change) {
        return (Tests) call(tests, "withBuild", change);
    }

    private static Settings settingsOf(Salvo.Builder builder) {
        return (Settings) call(builder, "settings");
    }

    static JobSpec specOf(Job job) {
        return (JobSpec) call(job, "spec");
    }

    static Coordinator coordinatorOf(Salvo pool) {
        return (Coordinator) call(pool, "coordinator");
    }

    /** Calls the one method that has this name, and passes on what it throws. For a static one, the target is the class. */
    static Object call(Object target, String name, Object... arguments) {
        try {
            return METHODS.computeIfAbsent(
                            name, unused -> find(target instanceof Class<?> type ? type : target.getClass(), name))
                    .invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            } else if (e.getCause() instanceof Error thrown) {
                throw thrown;
            }
            throw new LinkageError(MISMATCH, e);
        }
    }

    private static Method find(Class<?> type, String name) {
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                method.setAccessible(true);
                return method;
            }
        }
        throw new LinkageError(MISMATCH);
    }
}
