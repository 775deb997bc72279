package dev.salvo.internal.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.ClassPaths;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.JvmOptions;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.wire.Decoder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A pool's way to JBang. Its futures fail with a {@link SalvoException} that names the cause, and any thread may ask
 * for one.
 */
public final class Builds implements Closeable {
    private final Workplace workplace;
    private final Workshop workshop;
    private final Map<String, String> properties;
    private final @Nullable GuestCopies copies;

    private Builds(Workplace workplace) {
        this.workplace = workplace;
        Settings settings = workplace.settings();
        properties = JvmOptions.properties(settings.jvmOptions());
        workshop = new Workshop(
                settings.cache() ? settings.cacheDirectory() : null,
                workplace.scratch(),
                new BuilderSetup(settings.offline(), properties, settings.environment()));
        copies = settings.identity() == null ? null : new GuestCopies(settings.identity(), workplace.scratch());
    }

    public static Builds of(Workplace workplace) {
        return workplace.service(Builds.class, Builds::new);
    }

    /** The jars of Maven coordinates, with all that they depend on. */
    public CompletableFuture<List<Path>> resolve(List<String> coordinates) {
        return later(() -> {
            List<Path> jars = new Decoder(
                            Workshop.require(workshop.obtain(Order.of(Order.Task.RESOLVE, coordinates, null)))
                                    .product())
                    .getPaths();
            return copies == null ? jars : copies.of(jars);
        });
    }

    /** Builds a script as the pool's settings have it. If it does not compile, the message holds the compiler's. */
    public CompletableFuture<Built> build(Path script) {
        return build(script, JobSpec.of(JBangWork.of(script), "", ""));
    }

    /** Builds a script for a job that may have a folder and variables of its own. */
    public CompletableFuture<Built> build(Path script, JobSpec job) {
        return later(() -> built(Workshop.require(
                obtain(order(script.toAbsolutePath().normalize().toString(), null, job)))));
    }

    Order order(String script, @Nullable Path catalog, JobSpec job) throws IOException {
        String classPath = workplace.settings().classPath();
        return new Order(
                Order.Task.BUILD,
                List.of(script),
                catalog,
                Objects.requireNonNullElse(workplace.directory(job), Path.of("").toAbsolutePath()),
                classPath == null ? List.of() : ClassPaths.entries(classPath, null),
                properties,
                workplace.environment(job),
                copies != null);
    }

    Reply obtain(Order order) throws IOException {
        return workshop.obtain(order);
    }

    Built built(Reply.Made made) throws IOException {
        Built built = Built.decode(made.product(), made.cached());
        return copies == null ? built : copies.of(built, made.stamps());
    }

    <T> CompletableFuture<T> later(Blocking<T> task) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return task.get();
                    } catch (IOException e) {
                        throw new SalvoException("JBang could not be run: " + Problems.describe(e));
                    }
                },
                workplace.threads());
    }

    @Override
    public void close() {
        workshop.close();
    }

    interface Blocking<T> {
        T get() throws IOException;
    }
}
