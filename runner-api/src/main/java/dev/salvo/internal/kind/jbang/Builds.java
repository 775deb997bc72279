package dev.salvo.internal.kind.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.jvm.ClassPaths;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.protocol.Decoder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A pool's service for building scripts and resolving dependencies with JBang. It is thread-safe, and blocks. */
public final class Builds implements Closeable, PoolContext.ClientScoped {
    private final PoolContext context;

    private final Map<String, String> properties;
    private final @Nullable JarCopies copies;

    /** For each script that is watched, the inputs that its next build fills in. */
    private final Map<String, BuildChanges> awaited = new ConcurrentHashMap<>();

    // Guarded by this.
    private @Nullable JBangBuildCache ofClient;
    private boolean closed;

    private Builds(PoolContext context) {
        this.context = context;
        Settings settings = context.settings();
        properties = JvmOptions.properties(settings.jvmOptions());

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
        BuildResponse.Succeeded succeeded =
                require(obtain(BuildRequest.of(BuildRequest.Task.RESOLVE, coordinates, null)));
        List<Path> jars = new Decoder(succeeded.payload()).getPaths();
        return copies == null ? jars : copies.of(jars);
    }

    /**
     * Builds a script with the pool's settings.
     *
     * @throws SalvoException with the reason, and on further lines whatever the compiler printed
     */
    public BuiltScript build(Path script) throws IOException {
        JBangJob kind = JBangJob.of(context.caller().resolve(script));
        return built(require(obtain(request(kind.script(), null, JobSpec.of(kind, "", "")))));
    }

    private static BuildResponse.Succeeded require(BuildResponse reply) {
        if (reply instanceof BuildResponse.Failed failed) {
            throw new SalvoException((failed.reason() + "\n" + failed.output()).strip());
        }
        return (BuildResponse.Succeeded) reply;
    }

    BuildRequest request(String script, @Nullable Path catalog, JobSpec job) throws IOException {
        String classPath = context.settings().classPath();
        return new BuildRequest(
                BuildRequest.Task.BUILD,
                List.of(script),
                catalog,
                context.environment(job).folder(),
                classPath == null
                        ? List.of()
                        : ClassPaths.entries(classPath, context.caller().folder()),
                properties,
                context.environment(job).variables(),
                copies != null);
    }

    BuildResponse obtain(BuildRequest request) throws IOException {
        BuildResponse reply = buildCache().obtain(request);
        BuildChanges inputs = request.task() == BuildRequest.Task.BUILD
                ? awaited.remove(request.operands().get(0))
                : null;
        if (inputs != null) {
            inputs.fillIn(reply.stamps());
        }
        return reply;
    }

    /** Only JBang knows what a script includes, so these are empty until it has been built. */
    ChangeSource inputsOfNextBuild(String script) {
        return awaited.computeIfAbsent(script, unused -> new BuildChanges());
    }

    BuiltScript built(BuildResponse.Succeeded succeeded) throws IOException {
        BuiltScript built = BuiltScript.decode(succeeded.payload(), succeeded.cached());
        return copies == null ? built : copies.of(built, succeeded.stamps());
    }

    private synchronized JBangBuildCache buildCache() throws IOException {
        if (closed) {
            throw new IOException("the pool was closed");
        }
        if (ofClient == null) {
            Settings settings = context.settings();
            ofClient = new JBangBuildCache(
                    settings.cache() ? settings.cacheDirectory() : null,
                    context.tempFolder(),
                    new BuilderSetup(
                            settings.offline(),
                            properties,
                            context.caller().with(settings.environment()),
                            settings.jdk(),
                            settings.limits().compiling()));
        }
        return ofClient;
    }

    /** JBang reads its variables and its settings, such as the trusted sources, once in a JVM's life. */
    @Override
    public synchronized void reset() {
        if (ofClient != null) {
            ofClient.close();
            ofClient = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        reset();
    }
}
