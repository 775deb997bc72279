package dev.salvo.internal.agent.jdk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's classes that this JVM has loaded, as of the last {@link #refresh}. Asking about a class does not load it. */
public final class LoadedClasses {
    private static final Map<String, Class<?>> BY_NAME = new HashMap<>();
    private static final Set<Class<?>> SEEN = new HashSet<>();

    /** The JDK's three loaders. They never unload a class, so an unchanged count means an unchanged list. */
    private static final @Nullable ClassLoader[] LOADERS = {
        null, ClassLoader.getPlatformClassLoader(), LoadedClasses.class.getClassLoader()
    };

    private static final int[] COUNTS = new int[LOADERS.length];

    private LoadedClasses() {}

    /** Returns the classes that are new since the last call. */
    public static List<Class<?>> refresh() {
        List<Class<?>> added = new ArrayList<>();
        for (int i = 0; i < LOADERS.length; i++) {
            Class<?>[] classes = JdkAccess.instrumentation().getInitiatedClasses(LOADERS[i]);
            if (classes.length == COUNTS[i]) {
                continue;
            }
            COUNTS[i] = classes.length;
            for (Class<?> type : classes) {
                if (SEEN.add(type) && type.getModule().isNamed() && !type.isArray()) {
                    BY_NAME.put(type.getName(), type);
                    added.add(type);
                }
            }
        }
        return added;
    }

    /** Whether the row applies and its class has been initialized, so that its static fields have a meaning. */
    public static boolean isInitialized(Assumption row) {
        Class<?> type = row.applies() ? BY_NAME.get(row.className()) : null;
        return type != null && JdkAccess.isInitialized(type);
    }
}
