package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfChanged;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfUsed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.JdkWarnings;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** The one list of JVM-wide state, checked after every script that is not plain. */
public final class JvmStates {
    private final JdkModules modules = new JdkModules();
    private final JdkWarnings warnings = new JdkWarnings();

    private final JvmState states = all(
            // Threads come first: while one of the script's still runs, nothing else can be trusted.
            new ChildProcesses(),
            new LeftoverThreads(),
            () -> Shutdown.discardHooks() ? null : "it halted while its shutdown hooks ran",
            modules,
            retireUnlessEqual(Assumption.FILE_LOCKS, Map.of(), "it left a file lock"),
            NativeLibraries.create(),

            // Defaults with a setter.
            locales(),
            JvmStates::forgetExceptionHandler,

            // Things that the JDK does on first use.
            reset(Assumption.INPUT_READER, null),
            reset(Assumption.UNSAFE_WARNED, false),

            // JDBC: drivers register themselves again from the next script's class path.
            cleared(Assumption.DRIVERS),
            reset(Assumption.DRIVERS_LOADED, false),
            reset(Assumption.LOGIN_TIMEOUT, 0),
            reset(Assumption.DRIVER_LOG_WRITER, null),
            reset(Assumption.DRIVER_LOG_STREAM, null),

            // Security.
            retireIfChanged(Assumption.PROVIDERS, "it changed the security providers"),
            retireIfChanged(Assumption.SECURITY_PROPERTIES, "it changed a security property"),
            repaired(Assumption.POLICY, JvmStates::forgetPolicy),
            retireIfUsed(Assumption.LOGIN, "it used the login configuration"),
            retireUnlessEqual(Assumption.SERIAL_FILTER, null, "it set a serial filter"),
            JvmStates::securityManager,
            retireIfChanged(Assumption.SIGNAL_HANDLERS, "it installed a signal handler"),

            // Larger facilities. Logging is last, since checking the others may log.
            NetworkState.create(),
            DesktopState.create(),
            ManagementState.create(),
            LoggingState.create());

    /** Tries what can be tried without leaving a trace. The patches for exclusive jobs must be in place. */
    public static void tryOut() throws Exception {
        ThreadNames.tryOut();
        ChildProcesses.tryOut();
        if (!Shutdown.hasHooks()) {
            CountDownLatch ran = new CountDownLatch(1);
            Runtime.getRuntime().addShutdownHook(new AgentThread("trial", ran::countDown));
            Shutdown.runHooks();
            JdkCheck.require(ran.getCount() == 0 && !Shutdown.hasHooks(), "runs shutdown hooks in another way");
        }
    }

    /** Resets what the agent may itself have used since the last script. The script's streams must be in place. */
    public void beforeScript() {
        ThreadNames.startAnew();
        warnings.startAnew(System.err);
    }

    /** Restores all that can be, and returns null; or returns why the agent must retire. */
    public @Nullable String restore() {
        try {
            modules.refresh();
            return states.restore();
        } catch (RuntimeException | LinkageError e) {
            return JdkCheck.explain(e);
        }
    }

    private static JvmState locales() {
        Locale general = Locale.getDefault();
        Locale display = Locale.getDefault(Locale.Category.DISPLAY);
        Locale format = Locale.getDefault(Locale.Category.FORMAT);
        return () -> {
            Locale.setDefault(general);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
            return null;
        };
    }

    private static @Nullable String forgetExceptionHandler() {
        Thread.setDefaultUncaughtExceptionHandler(null);
        return null;
    }

    @SuppressWarnings("removal") // Scripts can still install one before Java 24.
    private static @Nullable String securityManager() {
        return System.getSecurityManager() == null ? null : "it installed a security manager";
    }

    private static void forgetPolicy() {
        List<Class<?>> parameters = List.of(JdkAccess.type(Assumption.POLICY), boolean.class);
        StaticField.of(Assumption.POLICY)
                .set(JdkMembers.create(JdkAccess.type(Assumption.POLICY_INFO), parameters, null, false));
    }
}
