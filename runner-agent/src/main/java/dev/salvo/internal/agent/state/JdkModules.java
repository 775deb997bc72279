package dev.salvo.internal.agent.state;

import dev.salvo.internal.agent.jdk.Internals;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The catch-all. The JDK is too large to list every static field, so using any module that is not known to be safe
 * retires the agent. Each script therefore finds such a module untouched, however it or its libraries reach it.
 */
final class JdkModules implements JvmState {
    /** Modules that keep no state of a script's, or whose state {@link JvmStates} lists. */
    private static final Set<String> SAFE = Set.of(
            "java.base",
            "java.compiler",
            "java.instrument",
            "java.logging",
            "java.sql",
            "java.transaction.xa",
            "java.xml",
            "jdk.charsets",
            "jdk.compiler",
            "jdk.crypto.ec",
            "jdk.internal.md",
            "jdk.internal.opt",
            "jdk.javadoc",
            "jdk.jshell",
            "jdk.localedata",
            "jdk.net",
            "jdk.random",
            "jdk.unsupported",
            "jdk.zipfs");

    private final Set<Module> unsafe = new HashSet<>(ModuleLayer.boot().modules());

    JdkModules() {
        unsafe.removeIf(module -> SAFE.contains(module.getName()));
    }

    @Override
    public @Nullable String restore() {
        // Only the JDK's three loaders are asked, since those of scripts that exited pile up.
        for (ClassLoader loader :
                Arrays.asList(null, ClassLoader.getPlatformClassLoader(), JdkModules.class.getClassLoader())) {
            for (Class<?> type : Internals.instrumentation().getInitiatedClasses(loader)) {
                // Service lookups and reflection load classes that they never use.
                if (unsafe.contains(type.getModule())
                        && !type.isArray()
                        && !type.isInterface()
                        && Internals.isInitialized(type)) {
                    return "it used the module " + type.getModule().getName();
                }
            }
        }
        return null;
    }
}
