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

/** Returns the cached result of a build request, and asks a builder JVM on a miss. */
final class JBangBuildCache implements Closeable {
    /** Must change whenever cached results change meaning, as with a new JBang. */
    private static final String FORMAT = "jbang 0.132.1/3";

    private final @Nullable Path area;
    private final CompileCache entries;
    private final TempFolder tempFolder;
    private final BuilderSetup setup;

    /** By the JDK that each runs on. */
    private final Map<Path, BuilderProcess> builders = new ConcurrentHashMap<>();

    private volatile boolean closed;

    /** With no cache, builds last as long as the temp folder. */
    JBangBuildCache(@Nullable Path cache, TempFolder tempFolder, BuilderSetup setup) {
        this.area = cache == null ? null : CacheArea.BUILDS.in(cache);
        this.entries = new CompileCache(area == null ? null : area.resolve("entries"));
        this.tempFolder = tempFolder;
        this.setup = setup;
    }

    BuildResponse obtain(BuildRequest request) throws IOException {
        if (request.task() == BuildRequest.Task.COMMAND) {
            return ask(request);
        }
        String key = CompileCache.key(List.of(
                FORMAT, setup.identity(), CompileCache.digest(request.identity().toBytes())));
        BuildResponse known = lookUp(key, request);
        return known != null ? known : make(key, request);
    }

    private synchronized BuildResponse make(String key, BuildRequest request) throws IOException {
        // Another job of the same script may have been ahead in the queue.
        BuildResponse reply = lookUp(key, request);
        if (reply == null) {
            reply = ask(request);
            if (reply instanceof BuildResponse.Succeeded) {
                entries.put(key, reply.encode());
            }
        }
        return reply;
    }

    private @Nullable BuildResponse lookUp(String key, BuildRequest request) {
        byte[] entry = entries.get(key);
        if (entry == null || !(BuildResponse.decode(entry, true) instanceof BuildResponse.Succeeded succeeded)) {
            return null;
        }
        for (Stamp stamp : succeeded.stamps()) {
            if (!stamp.isCurrent(request.variables())) {
                return null;
            }
        }
        return succeeded;
    }

    private synchronized BuildResponse ask(BuildRequest request) throws IOException {
        BuildResponse reply = builderOn(Platform.JAVA_HOME).ask(request);
        return reply instanceof BuildResponse.Redirected redirected
                ? builderOn(redirected.javaHome()).ask(request)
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
