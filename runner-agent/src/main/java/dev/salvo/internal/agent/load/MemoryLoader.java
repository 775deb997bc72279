package dev.salvo.internal.agent.load;

import java.io.ByteArrayInputStream;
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
import org.jspecify.annotations.Nullable;

/** Defines one script's classes from memory. As in the source launcher, they win over the parent's. */
public final class MemoryLoader extends ClassLoader {
    private final Map<String, byte[]> classes;
    private final ProtectionDomain domain;

    /** The classes are keyed by binary name; the origin becomes their code source. */
    public MemoryLoader(Map<String, byte[]> classes, Path origin, ClassLoader parent) throws MalformedURLException {
        super(parent);
        this.classes = classes;
        this.domain =
                new ProtectionDomain(new CodeSource(origin.toUri().toURL(), (CodeSigner[]) null), null, this, null);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            return name.equals(Checkpoint.class.getName())
                    ? Checkpoint.class
                    : getParent().loadClass(name);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length, domain);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        byte[] bytes = name.endsWith(".class")
                ? classes.get(
                        name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                : null;
        return bytes == null ? null : urlOf(name, bytes);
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
