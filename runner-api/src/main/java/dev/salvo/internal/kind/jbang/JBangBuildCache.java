package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.job.CacheArea;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fills orders from the cache, and starts the builder only for one that the cache cannot fill. */
final class JBangBuildCache implements Closeable {
    /** Changes whenever products change meaning, as with a new JBang. */
    private static final String FORMAT = "jbang 0.132.1/3";

    private final @Nullable Path area;
    private final CompileCache entries;
    private final TempFolder tempFolder;
    private final BuilderSetup setup;

    /** By the JDK that each runs on. */
    private final Map<Path, BuilderProcess> builders = new ConcurrentHashMap<>();

    private volatile boolean closed;

    /** With no cache, products last as long as the scratch folder. */
    JBangBuildCache(@Nullable Path cache, TempFolder tempFolder, BuilderSetup setup) {
        this.area = cache == null ? null : CacheArea.BUILDS.in(cache);
        this.entries = new CompileCache(area == null ? null : area.resolve("entries"));
        this.tempFolder = tempFolder;
        this.setup = setup;
    }

    BuildResponse obtain(BuildRequest order) throws IOException {
        if (order.task() == BuildRequest.Task.COMMAND) {
            return ask(order);
        }
        String key = CompileCache.key(List.of(
                FORMAT, setup.identity(), CompileCache.digest(order.identity().toBytes())));
        BuildResponse known = recall(key, order);
        return known != null ? known : make(key, order);
    }

    private synchronized BuildResponse make(String key, BuildRequest order) throws IOException {
        // Another job of the same script may have been ahead in the queue.
        BuildResponse reply = recall(key, order);
        if (reply == null) {
            reply = ask(order);
            if (reply instanceof BuildResponse.Made) {
                entries.put(key, reply.encode());
            }
        }
        return reply;
    }

    private @Nullable BuildResponse recall(String key, BuildRequest order) {
        byte[] entry = entries.get(key);
        if (entry == null || !(BuildResponse.decode(entry, true) instanceof BuildResponse.Made made)) {
            return null;
        }
        for (Stamp stamp : made.stamps()) {
            if (!stamp.holds(order.variables())) {
                return null;
            }
        }
        return made;
    }

    private synchronized BuildResponse ask(BuildRequest order) throws IOException {
        BuildResponse reply = builderOn(Platform.JAVA_HOME).ask(order);
        return reply instanceof BuildResponse.Referred referred
                ? builderOn(referred.javaHome()).ask(order)
                : reply;
    }

    private BuilderProcess builderOn(Path javaHome) throws IOException {
        BuilderProcess builder = builders.get(javaHome);
        if (!closed && (builder == null || !builder.isAlive())) {
            Path own = Files.createTempDirectory(tempFolder.folder(), "jbang");
            builder = new BuilderProcess(setup.command(javaHome, writableArea(own), own));
            builders.put(javaHome, builder);
        }
        if (builder == null || closed) {
            close();
            throw new IOException("the pool was closed");
        }
        return builder;
    }

    private Path writableArea(Path otherwise) {
        try {
            if (area != null) {
                Files.createDirectories(
                        area, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
            return area != null && Files.isWritable(area) ? area : otherwise;
        } catch (IOException unusable) {
            return otherwise;
        }
    }

    @Override
    public void close() {
        closed = true;
        builders.values().forEach(BuilderProcess::kill);
    }
}
