package dev.salvo.internal.agent.load;

import dev.salvo.internal.agent.jdk.JdkAccess;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The library classes that have passed the JVM's verifier in an earlier job, which is a third of the work of loading them.
 * The result holds for one list of libraries, since the verifier looks at the classes that a class refers to.
 */
final class VerifiedClasses {
    private static final int MAX_CLASS_PATHS = 32;

    /** By the libraries' paths and stamps, the least recently used first. */
    private static final Map<String, Set<String>> BY_LIBRARIES = new LinkedHashMap<>(16, 0.75f, true);

    private final Set<String> verified;
    private final Queue<Class<?>> candidates = new ConcurrentLinkedQueue<>();
    private volatile boolean shadowed;

    VerifiedClasses(String libraries) {
        synchronized (BY_LIBRARIES) {
            verified = BY_LIBRARIES.computeIfAbsent(libraries, unused -> ConcurrentHashMap.newKeySet());
            if (BY_LIBRARIES.size() > MAX_CLASS_PATHS) {
                BY_LIBRARIES.remove(BY_LIBRARIES.keySet().iterator().next());
            }
        }
    }

    /** Whether the job's variables ask for every class to be verified, so that the JVM's memory is never written to. */
    static boolean isTurnedOff() {
        String value = System.getenv("SALVO_ALWAYS_VERIFY");
        return value != null && !List.of("", "0", "false", "no", "off").contains(value.toLowerCase(Locale.ROOT));
    }

    boolean contains(String name) {
        return !shadowed && verified.contains(name);
    }

    void addOnceLinked(Class<?> type) {
        candidates.add(type);
    }

    /** Says that the script has put a class of its own in the place of a library's. */
    void shadow() {
        shadowed = true;
    }

    /** Called after the job. A class that was initialized has been verified. */
    void commit() {
        for (Class<?> type; (type = candidates.poll()) != null; ) {
            if (!shadowed && JdkAccess.isInitialized(type)) {
                verified.add(type.getName());
            }
        }
    }
}
