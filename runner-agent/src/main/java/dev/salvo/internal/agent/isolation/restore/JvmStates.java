package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.beforeJava;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.counter;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfChanged;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfUsed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.sinceJava;

import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one list of JVM-wide state, checked after every script that is not plain. */
public final class JvmStates {
    private static final String DRIVERS = "java.sql.DriverManager";

    private final JdkModules modules = new JdkModules();

    private final JvmState states = all(
            // Threads come first: while one of the script's still runs, nothing else can be trusted.
            new ChildProcesses(),
            new LeftoverThreads(),
            () -> Shutdown.discardHooks() ? null : "it halted while its shutdown hooks ran",
            modules,
            retireUnlessEqual("sun.nio.ch.FileLockTable", "lockMap", Map.of(), "it left a file lock"),
            new NativeLibraries(),

            // Defaults with a setter.
            locales(),
            repaired("java.lang.Thread", () -> Thread.setDefaultUncaughtExceptionHandler(null)),

            // Counters behind the names of threads.
            beforeJava(19, reset("java.lang.Thread", "threadInitNumber", 0)),
            reset("java.lang.Thread$ThreadNumbering", "next", 0),
            reset("java.util.concurrent.ForkJoinPool", "poolIds", 0),
            counter("java.util.concurrent.Executors$DefaultThreadFactory", "poolNumber", 1),
            counter("java.util.Timer", "nextSerialNumber", 0),

            // Things that the JDK does on first use.
            reset("java.lang.IO", "br", null),
            sinceJava(23, reset("sun.misc.Unsafe", "memoryAccessWarned", false)),

            // JDBC: drivers register themselves again from the next script's class path.
            cleared(DRIVERS, "registeredDrivers"),
            reset(DRIVERS, "driversInitialized", false),
            reset(DRIVERS, "loginTimeout", 0),
            reset(DRIVERS, "logWriter", null),
            reset(DRIVERS, "logStream", null),

            // Security.
            retireIfChanged("sun.security.jca.Providers", "providerList", "it changed the security providers"),
            retireIfChanged("java.security.Security", "props", "it changed a security property"),
            beforeJava(24, repaired("java.security.Policy", JvmStates::forgetPolicy)),
            retireIfUsed("javax.security.auth.login.Configuration", "it used the login configuration"),
            retireUnlessEqual("java.io.ObjectInputFilter$Config", "serialFilter", null, "it set a serial filter"),
            JvmStates::securityManager,
            retireIfChanged("jdk.internal.misc.Signal", "handlers", "it installed a signal handler"),

            // Larger facilities. Logging is last, since checking the others may log.
            NetworkState.create(),
            DesktopState.create(),
            ManagementState.create(),
            LoggingState.create());

    /** Restores all that can be, and returns null; or returns why the agent must retire. */
    public @Nullable String restore() {
        try {
            modules.refresh();
            return states.restore();
        } catch (RuntimeException | LinkageError e) {
            return "its state could not be checked: " + e;
        }
    }

    private static JvmState locales() {
        Locale general = Locale.getDefault();
        Locale display = Locale.getDefault(Locale.Category.DISPLAY);
        Locale format = Locale.getDefault(Locale.Category.FORMAT);
        return repaired("java.util.Locale", () -> {
            Locale.setDefault(general);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
        });
    }

    @SuppressWarnings("removal") // Scripts can still install one before Java 24.
    private static @Nullable String securityManager() {
        return System.getSecurityManager() == null ? null : "it installed a security manager";
    }

    private static void forgetPolicy() {
        List<Class<?>> parameters = List.of(JdkAccess.type("java.security.Policy"), boolean.class);
        StaticField.of("java.security.Policy", "policyInfo")
                .set(JdkMembers.create(JdkAccess.type("java.security.Policy$PolicyInfo"), parameters, null, false));
    }
}
