package dev.salvo.internal.kind.call;

import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.Message;
import dev.salvo.internal.protocol.request.ClassFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.CodeSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Serves classes and resources to agents from the class loaders of their tasks. It is thread-safe. */
public final class CallerLoaders {
    private static final byte[] NOTHING = new byte[0];

    private final PoolContext context;
    private final Map<ClassLoader, String> names = new WeakHashMap<>();
    private final Map<String, String> copies = new HashMap<>();
    private long named;

    public CallerLoaders(PoolContext context) {
        this.context = context;
    }

    /** The reuse group of the loader's agents. */
    synchronized String nameOf(ClassLoader loader) {
        return names.computeIfAbsent(loader, unused -> "tasks " + ++named);
    }

    /** Returns a {@link ClassFile} or the URLs of a resource, encoded, or no bytes if there is none. */
    public byte[] find(String reuseGroup, Message.Lookup lookup) {
        ClassLoader loader = named(reuseGroup);
        try {
            if (loader == null) {
                return NOTHING;
            }
            return lookup.isClass() ? classFile(loader, lookup.name()) : resource(loader, lookup.name());
        } catch (Throwable absent) {
            // The loader is the user's and may fail in any way, while the agent waits for an answer.
            return NOTHING;
        }
    }

    private synchronized @Nullable ClassLoader named(String reuseGroup) {
        for (Map.Entry<ClassLoader, String> entry : names.entrySet()) {
            if (entry.getValue().equals(reuseGroup)) {
                return entry.getKey();
            }
        }
        return null;
    }

    /** Loads the class first, without initializing it, so that no other kind of file can be handed out. */
    private static byte[] classFile(ClassLoader loader, String name) throws ClassNotFoundException, IOException {
        Class<?> type = Class.forName(name, false, loader);
        ClassLoader home = Objects.requireNonNullElse(type.getClassLoader(), loader);
        try (InputStream in = home.getResourceAsStream(name.replace('.', '/') + ".class")) {
            CodeSource source = type.getProtectionDomain().getCodeSource();
            String location = source == null || source.getLocation() == null
                    ? null
                    : source.getLocation().toString();
            return in == null
                    ? NOTHING
                    : new ClassFile(in.readAllBytes(), location, type.desiredAssertionStatus()).encode();
        }
    }

    /** Returns URLs that the agent opens itself, so an agent of another user gains no access to files. */
    private byte[] resource(ClassLoader loader, String name) throws IOException {
        List<URL> urls = Collections.list(loader.getResources(name));
        urls.add(0, loader.getResource(name));
        Set<String> found = new LinkedHashSet<>();
        for (URL url : urls) {
            String text = String.valueOf(url);
            if (text.startsWith("file:") || text.startsWith("jar:file:")) {
                found.add(text);
            } else if (url != null
                    && !text.startsWith("jrt:")
                    && (context.settings().identity() == null || name.endsWith(".class"))) {
                found.add(copyOf(url));
            }
        }
        return new Encoder().putStrings(List.copyOf(found)).toBytes();
    }

    private String copyOf(URL url) throws IOException {
        synchronized (copies) {
            String copy = copies.get(url.toString());
            if (copy == null) {
                try (InputStream in = url.openStream()) {
                    copy = context.tempFolder()
                            .publish("resource", in.readAllBytes())
                            .toUri()
                            .toString();
                }
                copies.put(url.toString(), copy);
            }
            return copy;
        }
    }
}
