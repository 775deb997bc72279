package dev.salvo.internal.agent.load;

import dev.salvo.internal.agent.compile.FileStamp;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * One class loader's view of a jar that is neither signed nor sealed, and names no others. Each script defines its
 * libraries' classes anew, but their bytes are inflated only once in an agent.
 */
final class PlainJar implements Closeable {
    /** By a jar's path, size and dates. */
    private static final Map<List<?>, SoftReference<Map<String, byte[]>>> INFLATED = new ConcurrentHashMap<>();

    final CodeSource source;
    final Manifest manifest;
    private final JarFile file;
    private final SoftReference<Map<String, byte[]>> inflated;

    private PlainJar(Path path, JarFile file, Manifest manifest) throws IOException {
        this.source = new CodeSource(path.toUri().toURL(), (CodeSigner[]) null);
        this.manifest = manifest;
        this.file = file;
        this.inflated = INFLATED.compute(
                List.of(path, FileStamp.of(path)),
                (key, known) ->
                        known != null && known.get() != null ? known : new SoftReference<>(new ConcurrentHashMap<>()));
    }

    /** Null if the jar is any other kind. */
    static @Nullable PlainJar open(Path path) throws IOException {

        JarFile file = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, JarFile.runtimeVersion());
        PlainJar jar = null;
        try {
            Manifest manifest = Objects.requireNonNullElse(file.getManifest(), new Manifest());
            Attributes main = manifest.getMainAttributes();
            if (manifest.getEntries().isEmpty()
                    && !main.containsKey(Attributes.Name.CLASS_PATH)
                    && !main.containsKey(Attributes.Name.SEALED)) {
                jar = new PlainJar(path, file, manifest);
            }
            return jar;
        } finally {
            if (jar == null) {
                file.close();
            }
        }
    }

    byte @Nullable [] classFile(String name) throws IOException {
        Map<String, byte[]> known = Objects.requireNonNullElseGet(inflated.get(), HashMap::new);
        byte[] bytes = known.get(name);
        JarEntry entry = bytes == null ? file.getJarEntry(name.replace('.', '/') + ".class") : null;
        if (entry != null) {
            try (InputStream in = file.getInputStream(entry)) {
                bytes = in.readAllBytes();
            }
            known.put(name, bytes);
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
