package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.counter;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.JdkPatches;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.jdk.StaticField;
import java.lang.ref.Reference;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * {@code java.util.logging} and {@code System.Logger}. They are put back to before their first use, so that the JDK itself
 * configures them again for the next script, with that script's properties and streams. The log manager's own shutdown
 * hook has closed the handlers by then.
 */
public final class LoggingState implements JdkPatches.LoggerHooks {
    public static final LoggingState HOOKS = new LoggingState();

    private static final String MANAGER = "java.util.logging.LogManager";
    private static final String LOGGER = "java.util.logging.Logger";
    private static final String LEVELS = "java.util.logging.Level$KnownLevel";
    private static final String BOOTSTRAP = "jdk.internal.logger.BootstrapLogger";
    private static final String SURROGATES = BOOTSTRAP + "$RedirectedLoggers";
    private static final String SHARED = "jdk.internal.logger.DefaultLoggerFinder$SharedLoggers";
    private static final String FINDER = "jdk.internal.logger.LoggerFinderLoader";
    private static final String EVENTS = "jdk.internal.event.EventHelper";

    /** The accessors of the JDK's own loggers that have found their logger. Static fields all over the JDK hold them. */
    private final Set<Object> resolved = ConcurrentHashMap.newKeySet();

    private LoggingState() {}

    static JvmState create() {
        return all(
                whenUsed(FINDER, LoggingState::checkFinder),
                whenUsed(MANAGER, LoggingState::renewManager),
                repaired(LOGGER, LoggingState::renewGlobalLogger),
                repaired(LEVELS, LoggingState::forgetCustomLevels),
                cleared("java.util.logging.FileHandler", "locks"),
                counter("java.util.logging.LogRecord", "globalSequenceNumber", 0),
                repaired(SURROGATES, HOOKS::forgetSurrogates),
                repaired(BOOTSTRAP, HOOKS::unresolve),
                reset(BOOTSTRAP, "logManagerConfigured", false),
                repaired(SHARED, LoggingState::forgetSharedLoggers),
                reset("jdk.internal.logger.SurrogateLogger", "simpleFormatString", null),
                reset(EVENTS, "securityLogger", null),
                reset(EVENTS, "loggingSecurity", false));
    }

    @Override
    public void resolving(Object accessor) {
        resolved.add(accessor);
    }

    /** The JDK's own rule, but that it would look at the properties only once. */
    @Override
    public boolean useSurrogates() {
        return Objects.equals(StaticField.of(BOOTSTRAP, "logManagerConfigured").get(), false)
                && System.getProperty("java.util.logging.config.file") == null
                && System.getProperty("java.util.logging.config.class") == null;
    }

    private static @Nullable String checkFinder() {
        Object finder = StaticField.of(FINDER, "service").get();
        return finder == null || finder.getClass().getModule().isNamed() ? null : "it installed a logger finder";
    }

    private static @Nullable String renewManager() {
        Object manager = StaticField.value(MANAGER, "manager");
        if (!manager.getClass().getName().equals(MANAGER)) {
            return "it installed a log manager";
        }
        Object blank = JdkMembers.create(manager.getClass(), List.of());
        JdkMembers.overwrite(manager, blank);
        // The constructor has registered the hook that closes handlers, which the next script needs too.
        Shutdown.pendingHooks().forEach(hook -> JdkMembers.redirect(hook, blank, manager));
        return null;
    }

    private static void renewGlobalLogger() {
        Object global = StaticField.value(LOGGER, "global");
        JdkMembers.overwrite(global, JdkMembers.create(global.getClass(), List.of(String.class), "global"));
    }

    private static void forgetCustomLevels() {
        // Levels are equal if their numbers are.
        Set<Object> standard = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(standard, (Object[]) StaticField.value("java.util.logging.Level", "standardLevels"));
        for (String index : List.of("nameToLevels", "intToLevels")) {
            Collection<?> lists = ((Map<?, ?>) StaticField.value(LEVELS, index)).values();
            lists.forEach(list -> ((List<?>) list).removeIf(known -> !standard.contains(((Reference<?>) known).get())));
            lists.removeIf(list -> ((List<?>) list).isEmpty());
        }
    }

    private void forgetSurrogates() {
        Object surrogates = StaticField.value(SURROGATES, "INSTANCE");
        Map<?, ?> byAccessor = (Map<?, ?>) JdkMembers.get(surrogates, "redirectedLoggers");
        // Some may be older than the patch.
        resolved.addAll(byAccessor.keySet());
        byAccessor.clear();
        JdkMembers.set(surrogates, "cleared", false);
    }

    private void unresolve() {
        for (Object accessor : resolved) {
            JdkMembers.set(accessor, "w", null);
            JdkMembers.set(accessor, "p", null);
        }
        resolved.clear();
    }

    private static void forgetSharedLoggers() {
        for (String group : List.of("system", "application")) {
            JdkMembers.clear(JdkMembers.get(StaticField.value(SHARED, group), "loggers"));
        }
    }
}
