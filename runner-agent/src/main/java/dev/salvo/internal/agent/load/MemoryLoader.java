package dev.salvo.internal.agent.load;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Defines one script's classes from memory. As in the source launcher, they win over the parent's. */
public final class MemoryLoader extends ClassLoader {
    private final Map<String, byte[]> classes;
    private final ProtectionDomain domain;
    private final @Nullable Sources sources;
    private final Map<String, byte[]> compiledLater = new ConcurrentHashMap<>();

    /** The files around a script, which also win over the parent's. */
    public interface Sources {
        @Nullable
        URL resource(String name);

        /** The classes of the source file that would hold this one. There are none if there is no such file. */
        Map<String, byte[]> compile(String className);
    }

    public MemoryLoader(Map<String, byte[]> classes, Path origin, ClassLoader parent) throws MalformedURLException {
        this(classes, origin, null, parent);
    }

    /** The classes are keyed by binary name; the origin becomes their code source. */
    public MemoryLoader(Map<String, byte[]> classes, Path origin, @Nullable Sources sources, ClassLoader parent)
            throws MalformedURLException {
        super(parent);
        this.classes = classes;
        this.sources = sources;
        this.domain =
                new ProtectionDomain(new CodeSource(origin.toUri().toURL(), (CodeSigner[]) null), null, this, null);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = classFile(name);
        if (bytes == null && sources != null && !name.startsWith("java.")) {
            compiledLater.putAll(sources.compile(name));
            bytes = classFile(name);
        }
        if (bytes == null) {
            return name.equals(Checkpoint.class.getName())
                    ? Checkpoint.class
                    : getParent().loadClass(name);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length, domain);
    }

    private byte @Nullable [] classFile(String name) {
        byte[] bytes = classes.get(name);
        return bytes != null ? bytes : compiledLater.get(name);
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : getParent().getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> urls = Collections.list(findResources(name));
        urls.addAll(Collections.list(getParent().getResources(name)));
        return Collections.enumeration(urls);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        byte[] bytes = name.endsWith(".class")
                ? classFile(name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                : null;
        if (bytes != null) {
            return urlOf(name, bytes);
        }
        return sources == null ? null : sources.resource(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        URL url = findResource(name);
        return Collections.enumeration(url == null ? List.of() : List.of(url));
    }

    @SuppressWarnings("deprecation") // Its replacement arrived in Java 20.
    private URL urlOf(String name, byte[] bytes) {
        URLStreamHandler handler = new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL location) {
                return new URLConnection(location) {
                    @Override
                    public void connect() {}

                    @Override
                    public InputStream getInputStream() {
                        return new ByteArrayInputStream(bytes);
                    }
                };
            }
        };
        try {
            return new URL("sourcelauncher-memoryclassloader" + hashCode(), null, -1, name, handler);
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
