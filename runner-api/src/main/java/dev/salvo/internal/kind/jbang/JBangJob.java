package dev.salvo.internal.kind.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ErrorMessages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A job that JBang builds.
 *
 * @param script an absolute path, a URL, a Maven coordinate, or an alias
 * @param catalog the file that holds the alias, if the script is one
 */
public record JBangJob(String script, @Nullable Path catalog) implements JobKind {
    private static final List<String> EXTENSIONS = List.of(".jar", ".kt", ".groovy", ".md");

    /** Whether the name alone says that the file is for JBang. */
    public static boolean takesByName(Path file) {
        String name = file.toString();
        return isBuildFile(file) || EXTENSIONS.contains(name.substring(Math.max(0, name.lastIndexOf('.'))));
    }

    /** Whether the file holds a project's directives, and no code. */
    public static boolean isBuildFile(Path file) {
        return file.endsWith("build.jbang");
    }

    /** The path must be absolute. */
    public static JBangJob of(Path file) {
        return new JBangJob(file.normalize().toString(), null);
    }

    @Override
    public void check(JobSpec job, PoolContext context) {
        if (context.settings().command() != null) {
            throw new SalvoException(job.source() + " is no file, so no other command can run it");
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        return build(job, context, false);
    }

    @Override
    public CompletableFuture<Launch> planBuild(JobSpec job, PoolContext context) {
        return build(job, context, true);
    }

    @Override
    public ChangeSource inputs(JobSpec job, PoolContext context) {
        return Builds.of(context).inputsOfNextBuild(script);
    }

    private CompletableFuture<Launch> build(JobSpec job, PoolContext context, boolean only) {
        Builds builds = Builds.of(context);
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new JBangLaunch(builds, builds.request(script, catalog, job), job, context).make(only);
                    } catch (IOException e) {
                        throw new SalvoException("JBang could not be run: " + ErrorMessages.describe(e));
                    }
                },
                context.threads());
    }
}
