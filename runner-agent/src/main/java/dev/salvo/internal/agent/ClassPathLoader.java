package dev.salvo.internal.agent;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/** Stands in for the application class loader of a JVM that was started with the given class path. */
public final class ClassPathLoader extends URLClassLoader {
    /** The JDK looks for these on the class path once, and a warm one may have looked already. */
    private static final List<String> SERVICES_LOADED_ONCE = List.of(
            "java.nio.file.spi.FileSystemProvider",
            "java.nio.file.spi.FileTypeDetector",
            "java.nio.channels.spi.SelectorProvider",
            "java.nio.charset.spi.CharsetProvider",
            "java.net.spi.URLStreamHandlerProvider",
            "java.net.spi.InetAddressResolverProvider",
            "java.time.zone.ZoneRulesProvider",
            "java.time.chrono.Chronology");

    static {
        registerAsParallelCapable();
    }

    public ClassPathLoader(List<Path> classPath) throws MalformedURLException {
        super(urls(classPath), JdkLoader.INSTANCE);
    }

    /** Refuses a class path that extends the JDK itself. */
    public void requireWarmSafe() throws NeedsOwnJvm {
        for (String service : SERVICES_LOADED_ONCE) {
            if (findResource("META-INF/services/" + service) != null) {
                throw new NeedsOwnJvm("its class path provides a " + service);
            }
        }
    }

    private static URL[] urls(List<Path> classPath) throws MalformedURLException {
        URL[] urls = new URL[classPath.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = classPath.get(i).toUri().toURL();
        }
        return urls;
    }
}
