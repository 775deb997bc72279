package dev.salvo.internal.agent.load;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.StaticField;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Defines a plain script that needs nothing but the JDK. Such a script cannot ask about its loader, so it is spared the
 * class path, the resources and the code source that {@link MemoryLoader} provides.
 */
public final class PlainLoader extends ClassLoader {
    private static final MethodHandles.Lookup TRUSTED = (MethodHandles.Lookup)
            requireNonNull(StaticField.of(Assumption.TRUSTED_LOOKUP).get());

    private final Map<String, byte[]> classes;
    private final List<byte[]> lambdaClasses;
    private final @Nullable Object[] lambdas;

    /** The classes are keyed by binary name, and the lambdas' classes by the number of their site. */
    public PlainLoader(Map<String, byte[]> classes, List<byte[]> lambdaClasses) {
        super(JdkLoader.INSTANCE);
        this.classes = classes;
        this.lambdaClasses = lambdaClasses;
        this.lambdas = new Object[lambdaClasses.size()];
    }

    /** Called by scripts, in place of the {@code invokedynamic} of a lambda that captures nothing. */
    public static Object lambda(Class<?> host, int site) throws ReflectiveOperationException {
        PlainLoader loader = (PlainLoader) host.getClassLoader();
        Object lambda = loader.lambdas[site];
        return lambda != null ? lambda : loader.link(host, site);
    }

    /** The class is a hidden nestmate, as the JDK's own would be, so that it shows in no stack trace. */
    private Object link(Class<?> host, int site) throws ReflectiveOperationException {
        Class<?> type = TRUSTED.in(host)
                .defineHiddenClass(
                        lambdaClasses.get(site),
                        true,
                        MethodHandles.Lookup.ClassOption.NESTMATE,
                        MethodHandles.Lookup.ClassOption.STRONG)
                .lookupClass();
        Object lambda = JdkAccess.allocate(type);
        lambdas[site] = lambda;
        return lambda;
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes != null) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }
        if (name.equals(PlainLoader.class.getName())) {
            return PlainLoader.class;
        }
        return name.equals(Checkpoint.class.getName())
                ? Checkpoint.class
                : getParent().loadClass(name);
    }
}
