package dev.salvo.internal.agent.kind.call;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.load.JdkLoader;
import dev.salvo.internal.protocol.Decoder;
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

/**
 * Mirrors a class loader of the caller. Asking that loader, rather than reading a class path, also finds classes that
 * exist only in memory or behind a jar's manifest.
 */
final class CallerLoader extends SecureClassLoader {
    static {
        registerAsParallelCapable();
    }

    private volatile @Nullable JobChannel job;

    CallerLoader() {
        super(JdkLoader.INSTANCE);
    }

    void askThrough(JobChannel latest) {
        job = latest;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] found = lookUp(true, name);
        if (found.length == 0) {
            throw new ClassNotFoundException(name);
        }
        ClassFile file = ClassFile.decode(found);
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
        byte[] found = lookUp(false, name);
        List<URL> urls = new ArrayList<>();
        for (String text : found.length == 0 ? List.<String>of() : new Decoder(found).getStrings()) {
            URL url = url(text);
            if (url != null) {
                urls.add(url);
            }
        }
        return Collections.enumeration(urls);
    }

    private byte[] lookUp(boolean isClass, String name) {
        JobChannel through = job;
        return through == null ? new byte[0] : through.lookUp(isClass, name);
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
