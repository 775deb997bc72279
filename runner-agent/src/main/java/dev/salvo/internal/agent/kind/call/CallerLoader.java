package dev.salvo.internal.agent.kind.call;

import dev.salvo.internal.agent.load.JdkLoader;
import dev.salvo.internal.protocol.request.ClassFile;
import java.net.MalformedURLException;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.SecureClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Mirrors a class loader of the caller. */
final class CallerLoader extends SecureClassLoader {
    /** The library's packages are worked out, since a shaded jar may have moved them. */
    private static final String INTERNAL = CallerLoader.class.getPackageName().replace("agent.kind.call", "");

    private static final String API = INTERNAL.substring(0, INTERNAL.lastIndexOf("internal."));

    static {
        registerAsParallelCapable();
    }

    private final CallerFiles files;

    /** The loader that has the library's classes, or null if this one has them. */
    private final @Nullable ClassLoader library;

    CallerLoader(CallerFiles files, @Nullable ClassLoader library) {
        super(JdkLoader.INSTANCE);
        this.files = files;
        this.library = library;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (library != null
                && (name.startsWith(INTERNAL)
                        || name.substring(0, name.lastIndexOf('.') + 1).equals(API))) {
            return library.loadClass(name);
        }
        ClassFile file = files.classFile(name, library != null);
        if (file.assertions()) {
            setClassAssertionStatus(name, true);
        }
        CodeSource source = new CodeSource(url(file.location()), (CodeSigner[]) null);
        return defineClass(name, file.bytes(), 0, file.bytes().length, source);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        Enumeration<URL> all = findResources(name);
        return all.hasMoreElements() ? all.nextElement() : null;
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        List<URL> urls = new ArrayList<>();
        for (String text : files.resource(name)) {
            URL url = url(text);
            if (url != null) {
                urls.add(url);
            }
        }
        return Collections.enumeration(urls);
    }

    @SuppressWarnings("deprecation") // Class loaders hand out URLs that are not valid URIs.
    private static @Nullable URL url(@Nullable String text) {
        try {
            return text == null ? null : new URL(text);
        } catch (MalformedURLException onlyTheCallerKnowsTheScheme) {
            return null;
        }
    }
}
