package dev.salvo.internal.agent.load;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.Threads;
import dev.salvo.internal.agent.jdk.Verification;
import dev.salvo.internal.inputs.FileStamp;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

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
            "java.time.chrono.Chronology",
            "java.lang.System$LoggerFinder",
            "com.sun.net.httpserver.spi.HttpServerProvider",
            "javax.imageio.spi.ImageReaderSpi",
            "javax.imageio.spi.ImageWriterSpi",
            "javax.imageio.spi.ImageTranscoderSpi",
            "javax.imageio.spi.ImageInputStreamSpi",
            "javax.imageio.spi.ImageOutputStreamSpi");

    static {
        registerAsParallelCapable();
    }

    /** With the folders, the entries at the head of the class path, up to the first file that is no plain jar. */
    private final List<PlainJar> jars = new CopyOnWriteArrayList<>();

    private final List<File> folders = new ArrayList<>();

    /** Those of the jars that hold the script's own classes. */
    private final Set<PlainJar> ownJars = new HashSet<>();

    /** Null unless the class path is made of plain jars alone, so that all that a class can refer to is known. */
    private final @Nullable VerifiedClasses verified;

    private final boolean alwaysVerifies = VerifiedClasses.isTurnedOff();

    public ClassPathLoader(List<Path> classPath) throws MalformedURLException {
        this(classPath, List.of());
    }

    /** Some of the entries may be the script's own, as opposed to libraries. */
    public ClassPathLoader(List<Path> classPath, List<Path> own) throws MalformedURLException {
        super(urls(classPath), JdkLoader.INSTANCE);
        StringBuilder libraries = new StringBuilder();
        try {
            for (Path entry : classPath) {
                if (!Files.isRegularFile(entry)) {
                    folders.add(entry.toFile());
                    continue;
                }
                String stamp = FileStamp.of(entry);
                PlainJar jar = PlainJar.open(entry, stamp, !own.contains(entry));
                if (jar == null) {
                    break;
                }
                jars.add(jar);
                if (own.contains(entry)) {
                    ownJars.add(jar);
                } else {
                    libraries.append(entry).append(' ').append(stamp).append('\n');
                }
            }
        } catch (IOException damaged) {
            // The JDK's own search passes over it, as java would.
        }
        verified = JdkAccess.isOpen() && !jars.isEmpty() && jars.size() == classPath.size()
                ? new VerifiedClasses(libraries.toString())
                : null;
    }

    /** Takes a short cut for a library's class, without asking the JDK's loaders, which would throw an exception. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        if (!jars.isEmpty() && !JdkPackages.ALL.contains(packageName) && !isInFolder(name)) {
            synchronized (getClassLoadingLock(name)) {
                Class<?> type = findLoadedClass(name);
                type = type != null ? type : defineFromJars(name, packageName);
                if (type != null) {
                    return type;
                }
            }
        }
        return super.loadClass(name, resolve);
    }

    private boolean isInFolder(String name) {
        if (folders.isEmpty()) {
            return false;
        }
        String file = name.replace('.', '/') + ".class";
        for (File folder : folders) {
            if (new File(folder, file).exists()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Class<?> defineFromJars(String name, String packageName) throws ClassNotFoundException {
        String resource = name.replace('.', '/').concat(".class");
        try {
            for (PlainJar jar : jars) {
                byte[] bytes = jar.classFile(resource);
                if (bytes != null) {
                    describePackage(packageName, jar);
                    return define(name, bytes, jar);
                }
            }
            return null;
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private Class<?> define(String name, byte[] bytes, PlainJar jar) {
        if (verified == null || alwaysVerifies) {
            return defineClass(name, bytes, 0, bytes.length, jar.source);
        }
        if (ownJars.contains(jar)) {
            String resource = name.replace('.', '/').concat(".class");
            for (PlainJar library : jars) {
                if (!ownJars.contains(library) && library.has(resource)) {
                    verified.shadow();
                }
            }
            return defineClass(name, bytes, 0, bytes.length, jar.source);
        }
        // Verification is suspended for the whole JVM, so another thread's class could escape it.
        if (!verified.contains(name) || !Threads.isAlone()) {
            Class<?> type = defineClass(name, bytes, 0, bytes.length, jar.source);
            verified.addOnceLinked(type);
            return type;
        }
        Verification.suspend();
        try {
            return defineClass(name, bytes, 0, bytes.length, jar.source);
        } finally {
            Verification.resume();
        }
    }

    private void describePackage(String name, PlainJar jar) {
        try {
            if (!name.isEmpty() && getDefinedPackage(name) == null) {
                definePackage(name, jar.manifest, jar.source.getLocation());
            }
        } catch (IllegalArgumentException definedMeanwhile) {
            // Another thread was loading from the same package.
        }
    }

    @Override
    public void close() throws IOException {
        if (verified != null) {
            verified.commit();
        }
        List<PlainJar> open = List.copyOf(jars);
        jars.clear();
        for (PlainJar jar : open) {
            jar.release();
        }
        super.close();
    }

    /** Whether its libraries' classes are meant to be verified only once. */
    public boolean maySkipVerifier() {
        return verified != null && !alwaysVerifies;
    }

    /** Refuses a class path that extends the JDK itself. */
    public void requireWarmSafe() throws NeedsOwnJvm {
        for (String service : SERVICES_LOADED_ONCE) {
            if (has("META-INF/services/" + service)) {
                throw new NeedsOwnJvm("its class path provides a " + service);
            }
        }
    }

    private boolean has(String resource) {
        if (verified == null) {
            return findResource(resource) != null;
        }
        for (PlainJar jar : jars) {
            if (jar.has(resource)) {
                return true;
            }
        }
        return false;
    }

    private static URL[] urls(List<Path> classPath) throws MalformedURLException {
        URL[] urls = new URL[classPath.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = classPath.get(i).toUri().toURL();
        }
        return urls;
    }

    private static final class JdkPackages {
        static final Set<String> ALL = new HashSet<>();

        static {
            for (Module module : ModuleLayer.boot().modules()) {
                ALL.addAll(module.getPackages());
            }
        }
    }
}
