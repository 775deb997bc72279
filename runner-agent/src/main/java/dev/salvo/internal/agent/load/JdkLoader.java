package dev.salvo.internal.agent.load;

import dev.salvo.internal.agent.jdk.CLibrary;
import dev.salvo.internal.protocol.Port;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The parent of a job's class loaders. It loads the JDK's classes and none of the agent's, except {@link Port}. Its
 * parent is the real application loader, because some JDK modules are defined there and {@code ServiceLoader} finds
 * their providers by walking up the parents.
 */
public final class JdkLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    public static final ClassLoader INSTANCE = new JdkLoader();

    private final Set<String> applicationPackages = new HashSet<>();

    /** Every script asks for much the same classes, and the JDK's loaders are slow to answer. */
    private final Map<String, Class<?>> found = new ConcurrentHashMap<>(Map.of(Port.class.getName(), Port.class));

    private JdkLoader() {
        super(JdkLoader.class.getClassLoader());
        for (Module module : ModuleLayer.boot().modules()) {
            if (getParent().equals(module.getClassLoader())) {
                applicationPackages.addAll(module.getPackages());
            }
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = found.get(name);
        if (type == null) {
            String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
            if (packageName.equals(CLibrary.INCUBATOR)
                    && ModuleLayer.boot().findModule(packageName).isEmpty()) {
                throw new ClassNotFoundException(name);
            }
            type = (applicationPackages.contains(packageName) ? getParent() : getPlatformClassLoader()).loadClass(name);
            found.put(name, type);
        }
        return type;
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL url = getParent().getResource(name);
        return url != null && isJdk(url) ? url : null;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> urls = Collections.list(getParent().getResources(name));
        urls.removeIf(url -> !isJdk(url));
        return Collections.enumeration(urls);
    }

    private static boolean isJdk(URL url) {
        return url.getProtocol().equals("jrt");
    }
}
