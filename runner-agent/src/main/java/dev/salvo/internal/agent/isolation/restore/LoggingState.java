package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.counter;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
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

    /** The accessors of the JDK's own loggers that have found their logger. Static fields all over the JDK hold them. */
    private final Set<Object> resolved = ConcurrentHashMap.newKeySet();

    private LoggingState() {}

    static JvmState create() {
        return all(
                whenUsed(Assumption.LOGGER_FINDER, LoggingState::checkFinder),
                whenUsed(Assumption.LOG_MANAGER, LoggingState::renewManager),
                repaired(Assumption.GLOBAL_LOGGER, LoggingState::renewGlobalLogger),
                repaired(Assumption.LEVELS_BY_NAME, LoggingState::forgetCustomLevels),
                cleared(Assumption.LOG_FILE_LOCKS),
                counter(Assumption.RECORD_NUMBER),
                repaired(Assumption.SURROGATES, HOOKS::forgetSurrogates),
                repaired(Assumption.FIND_LOGGER, HOOKS::unresolve),
                reset(Assumption.LOGGING_CONFIGURED, false),
                repaired(Assumption.SHARED_LOGGERS, LoggingState::forgetSharedLoggers),
                reset(Assumption.SURROGATE_FORMAT, null),
                reset(Assumption.SECURITY_LOGGER, null),
                reset(Assumption.LOGS_SECURITY, false));
    }

    @Override
    public void resolving(Object accessor) {
        resolved.add(accessor);
    }

    /** The same rule as the JDK's, except that the JDK reads the properties only once. */
    @Override
    public boolean useSurrogates() {
        return Objects.equals(StaticField.of(Assumption.LOGGING_CONFIGURED).get(), false)
                && System.getProperty("java.util.logging.config.file") == null
                && System.getProperty("java.util.logging.config.class") == null;
    }

    private static @Nullable String checkFinder() {
        Object finder = StaticField.of(Assumption.LOGGER_FINDER).get();
        return finder == null || finder.getClass().getModule().isNamed() ? null : "it installed a logger finder";
    }

    private static @Nullable String renewManager() {
        Object manager = StaticField.value(Assumption.LOG_MANAGER);
        if (!Assumption.LOG_MANAGER.isClassOf(manager)) {
            return "it installed a log manager";
        }
        Object blank = JdkMembers.create(manager.getClass(), List.of());
        JdkMembers.overwrite(manager, blank);
        // The constructor has registered the hook that closes handlers, which the next script needs too.
        Shutdown.pendingHooks().forEach(hook -> JdkMembers.redirect(hook, blank, manager));
        return null;
    }

    private static void renewGlobalLogger() {
        Object global = StaticField.value(Assumption.GLOBAL_LOGGER);
        JdkMembers.overwrite(
                global, JdkMembers.create(JdkAccess.type(Assumption.NEW_LOGGER), List.of(String.class), "global"));
    }

    private static void forgetCustomLevels() {
        // Levels are equal if their numbers are.
        Set<Object> standard = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(standard, (Object[]) StaticField.value(Assumption.STANDARD_LEVELS));
        for (Assumption index : List.of(Assumption.LEVELS_BY_NAME, Assumption.LEVELS_BY_NUMBER)) {
            Collection<?> lists = ((Map<?, ?>) StaticField.value(index)).values();
            lists.forEach(list -> ((List<?>) list).removeIf(known -> !standard.contains(((Reference<?>) known).get())));
            lists.removeIf(list -> ((List<?>) list).isEmpty());
        }
    }

    private void forgetSurrogates() {
        Object surrogates = StaticField.value(Assumption.SURROGATES);
        Map<?, ?> byAccessor = (Map<?, ?>) JdkMembers.get(surrogates, Assumption.SURROGATE_MAP);
        // Some may be older than the patch.
        resolved.addAll(byAccessor.keySet());
        byAccessor.clear();
        JdkMembers.set(surrogates, Assumption.SURROGATES_CLEARED, false);
    }

    private void unresolve() {
        for (Object accessor : resolved) {
            JdkMembers.set(accessor, Assumption.RESOLVED_LOGGER, null);
            JdkMembers.set(accessor, Assumption.RESOLVED_BRIDGE, null);
        }
        resolved.clear();
    }

    private static void forgetSharedLoggers() {
        for (Assumption group : List.of(Assumption.SYSTEM_LOGGERS, Assumption.APPLICATION_LOGGERS)) {
            JdkMembers.clear(JdkMembers.get(StaticField.value(group), Assumption.SHARED_LOGGERS));
        }
    }
}
