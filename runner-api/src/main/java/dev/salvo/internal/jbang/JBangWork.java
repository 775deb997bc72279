package dev.salvo.internal.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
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
public record JBangWork(String script, @Nullable Path catalog) implements Work {
    private static final List<String> EXTENSIONS = List.of(".jar", ".kt", ".groovy", ".md");

    /** Whether the name alone says that the file is for JBang. */
    public static boolean takesByName(Path file) {
        String name = file.toString();
        return EXTENSIONS.contains(name.substring(Math.max(0, name.lastIndexOf('.'))));
    }

    public static JBangWork of(Path file) {
        return new JBangWork(file.toAbsolutePath().normalize().toString(), null);
    }

    @Override
    public void check(JobSpec job, Workplace workplace) {
        if (workplace.settings().command() != null) {
            throw new SalvoException(job.source() + " is no file, so no other command can run it");
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) {
        Builds builds = Builds.of(workplace);
        return CompletableFuture.supplyAsync(() -> launch(builds, job, workplace), workplace.threads());
    }

    private Launch launch(Builds builds, JobSpec job, Workplace workplace) {
        try {
            return new JBangLaunch(builds, builds.order(script, catalog, job), job, workplace).make();
        } catch (IOException e) {
            throw new SalvoException("JBang could not be run: " + Problems.describe(e));
        }
    }
}
