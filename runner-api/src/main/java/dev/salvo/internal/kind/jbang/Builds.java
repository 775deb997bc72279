package dev.salvo.internal.kind.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.ClassPaths;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.JvmOptions;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.protocol.Decoder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pool's way to JBang. Any thread that can afford to wait for a build may use it. */
public final class Builds implements Closeable {
    private final PoolContext context;
    private final JBangBuildCache buildCache;
    private final Map<String, String> properties;
    private final @Nullable JarCopies copies;

    private Builds(PoolContext context) {
        this.context = context;
        Settings settings = context.settings();
        properties = JvmOptions.properties(settings.jvmOptions());
        buildCache = new JBangBuildCache(
                settings.cache() ? settings.cacheDirectory() : null,
                context.tempFolder(),
                new BuilderSetup(settings.offline(), properties, settings.environment()));
        copies = settings.identity() == null ? null : new JarCopies(settings.identity(), context.tempFolder());
    }

    public static Builds of(PoolContext context) {
        return context.service(Builds.class, Builds::new);
    }

    /**
     * The jars of Maven coordinates, with all that they depend on.
     *
     * @throws SalvoException if one cannot be resolved
     */
    public List<Path> resolve(List<String> coordinates) throws IOException {
        BuildResponse.Made made = require(obtain(BuildRequest.of(BuildRequest.Task.RESOLVE, coordinates, null)));
        List<Path> jars = new Decoder(made.product()).getPaths();
        return copies == null ? jars : copies.of(jars);
    }

    /**
     * Builds a script as the pool's settings have it.
     *
     * @throws SalvoException with the reason, and on further lines whatever the compiler printed
     */
    public BuiltScript build(Path script) throws IOException {
        JBangJob work = JBangJob.of(script);
        return built(require(obtain(order(work.script(), null, JobSpec.of(work, "", "")))));
    }

    private static BuildResponse.Made require(BuildResponse reply) {
        if (reply instanceof BuildResponse.Failed failed) {
            throw new SalvoException((failed.reason() + "\n" + failed.output()).strip());
        }
        return (BuildResponse.Made) reply;
    }

    BuildRequest order(String script, @Nullable Path catalog, JobSpec job) throws IOException {
        String classPath = context.settings().classPath();
        return new BuildRequest(
                BuildRequest.Task.BUILD,
                List.of(script),
                catalog,
                Objects.requireNonNullElse(context.directory(job), Path.of("").toAbsolutePath()),
                classPath == null ? List.of() : ClassPaths.entries(classPath, null),
                properties,
                context.environment(job),
                copies != null);
    }

    BuildResponse obtain(BuildRequest order) throws IOException {
        return buildCache.obtain(order);
    }

    BuiltScript built(BuildResponse.Made made) throws IOException {
        BuiltScript built = BuiltScript.decode(made.product(), made.cached());
        return copies == null ? built : copies.of(built, made.stamps());
    }

    @Override
    public void close() {
        buildCache.close();
    }
}
