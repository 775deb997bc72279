package dev.salvo.internal.jbang;

import dev.salvo.SalvoException;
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
import org.jspecify.annotations.Nullable;

/** A pool's way to JBang. Any thread that can afford to wait for a build may use it. */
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

    /**
     * The jars of Maven coordinates, with all that they depend on.
     *
     * @throws SalvoException if one cannot be resolved
     */
    public List<Path> resolve(List<String> coordinates) throws IOException {
        Reply.Made made = require(obtain(Order.of(Order.Task.RESOLVE, coordinates, null)));
        List<Path> jars = new Decoder(made.product()).getPaths();
        return copies == null ? jars : copies.of(jars);
    }

    /**
     * Builds a script as the pool's settings have it.
     *
     * @throws SalvoException with the reason, and on further lines whatever the compiler printed
     */
    public Built build(Path script) throws IOException {
        JBangWork work = JBangWork.of(script);
        return built(require(obtain(order(work.script(), null, JobSpec.of(work, "", "")))));
    }

    private static Reply.Made require(Reply reply) {
        if (reply instanceof Reply.Failed failed) {
            throw new SalvoException((failed.reason() + "\n" + failed.output()).strip());
        }
        return (Reply.Made) reply;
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

    @Override
    public void close() {
        workshop.close();
    }
}
