package dev.salvo.internal.kind.jbang;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.cache.BuildsLock;
import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.cache.CacheTrim;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Returns the cached result of a build request, and asks a builder JVM on a miss. */
final class JBangBuildCache implements Closeable {
    /** Must change whenever cached results change meaning, as with a new JBang. */
    private static final String FORMAT = "jbang 0.132.1/5";

    private final @Nullable Path area;
    private final CompileCache entries;
    private final TempFolder tempFolder;
    private final BuilderSetup setup;

    /** By the JDK that each runs on. */
    private final Map<Path, BuilderProcess> builders = new ConcurrentHashMap<>();

    /** Guards the lock. A build holds this object's own monitor for long, and must not delay {@link #close}. */
    private final Object locking = new Object();

    private @Nullable BuildsLock lock;
    private volatile boolean closed;

    /** With no cache, builds last as long as the temp folder. */
    JBangBuildCache(@Nullable Path cache, TempFolder tempFolder, BuilderSetup setup) {
        this.area = cache == null ? null : CacheArea.BUILDS.in(cache);
        this.entries = new CompileCache(area == null ? null : area.resolve("entries"));
        this.tempFolder = tempFolder;
        this.setup = setup;
    }

    BuildResponse obtain(BuildRequest request) throws IOException {
        holdBuilds();
        if (request.task() == BuildRequest.Task.COMMAND) {
            return ask(request);
        }
        String key = CompileCache.key(
                List.of(FORMAT, setup.identity(), Digest.of(request.identity().toBytes())));
        BuildResponse known = lookUp(key, request);
        return known != null ? known : make(key, request);
    }

    private void holdBuilds() {
        synchronized (locking) {
            try {
                if (lock == null && !closed && area != null && isWritable(area)) {
                    lock = BuildsLock.share(area);
                }
            } catch (IOException noLocks) {
                // Then nobody can lock the builds to drop them, either.
            }
        }
    }

    private synchronized BuildResponse make(String key, BuildRequest request) throws IOException {
        // Another job of the same script may have been ahead in the queue.
        BuildResponse reply = lookUp(key, request);
        if (reply == null) {
            reply = ask(request);
            if (reply instanceof BuildResponse.Succeeded succeeded) {
                entries.put(
                        succeeded.stamps().contains(Stamp.OfFolder.INSTANCE) ? inFolder(key, request) : key,
                        reply.encode());
                itemsOf(succeeded).forEach(this::count);
            }
        }
        return reply;
    }

    private static String inFolder(String key, BuildRequest request) {
        return key + "\n" + request.directory();
    }

    private @Nullable BuildResponse lookUp(String key, BuildRequest request) {
        BuildResponse ofFolder = current(inFolder(key, request), request);
        return ofFolder != null ? ofFolder : current(key, request);
    }

    private @Nullable BuildResponse current(String key, BuildRequest request) {
        byte[] entry = entries.get(key);
        if (entry == null || !(BuildResponse.decode(entry, true) instanceof BuildResponse.Succeeded succeeded)) {
            return null;
        }
        for (Stamp stamp : succeeded.stamps()) {
            if (!stamp.isCurrent(request.variables())) {
                return null;
            }
        }
        itemsOf(succeeded).forEach(CacheTrim::markUsed);
        return succeeded;
    }

    /** The folders in the cache that hold the build's jars and downloads. */
    private Set<Path> itemsOf(BuildResponse.Succeeded build) {
        Set<Path> items = new HashSet<>();
        for (FileSnapshot.Answer answer : Stamp.filesOf(build.stamps()).answers()) {
            Path file = answer.query().path();
            if (area != null && file.startsWith(area) && file.getNameCount() > area.getNameCount() + 2) {
                items.add(area.resolve(area.relativize(file).subpath(0, 2)));
            }
        }
        return items;
    }

    private void count(Path item) {
        CacheTrim.added(requireNonNull(requireNonNull(area).getParent()), item);
    }

    private synchronized BuildResponse ask(BuildRequest request) throws IOException {
        BuildResponse reply = ask(setup.javaHome(), request);
        return reply instanceof BuildResponse.Redirected redirected ? ask(redirected.javaHome(), request) : reply;
    }

    private BuildResponse ask(Path javaHome, BuildRequest request) throws IOException {
        BuilderProcess builder = builderOn(javaHome);
        BuildResponse reply = builder.ask(request);
        if (reply instanceof BuildResponse.Failed failed
                && failed.reason().equals(setup.compileLimit().exceeded())) {
            // Nothing else would stop its compiler.
            builder.kill();
        }
        return reply;
    }

    private BuilderProcess builderOn(Path javaHome) throws IOException {
        BuilderProcess builder = builders.get(javaHome);
        if (!closed && (builder == null || !builder.isAlive())) {
            Path own = Files.createTempDirectory(tempFolder.folder(), "jbang");
            builder = new BuilderProcess(setup.command(javaHome, area != null && isWritable(area) ? area : own, own));
            builders.put(javaHome, builder);
        }
        if (builder == null || closed) {
            close();
            throw new IOException("the pool was closed");
        }
        return builder;
    }

    private static boolean isWritable(Path folder) {
        try {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            return Files.isWritable(folder);
        } catch (IOException unusable) {
            return false;
        }
    }

    /** Ends the builders, and allows the cache to drop the builds. */
    @Override
    public void close() {
        closed = true;
        builders.values().forEach(BuilderProcess::kill);
        synchronized (locking) {
            try {
                BuildsLock held = lock;
                lock = null;
                if (held != null) {
                    held.close();
                }
            } catch (IOException e) {
                // The lock ends with this process.
            }
        }
    }
}
