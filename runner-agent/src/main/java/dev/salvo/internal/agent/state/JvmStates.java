package dev.salvo.internal.agent.state;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.jdk.Internals;
import dev.salvo.internal.agent.jdk.Shutdown;
import dev.salvo.internal.agent.jdk.StaticField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The one list of JVM-wide state, checked after every script that is not plain. */
public final class JvmStates {
    private static final String DRIVERS = "java.sql.DriverManager";

    private final List<JvmState> states = List.of(
            // Leftovers come first: while a thread of the script still runs, nothing else can be trusted.
            new LeftoverThreads(),
            () -> Shutdown.wasCutShort() ? "it halted with shutdown hooks pending" : null,
            // ProcessImpl is no sign of that: in Java 25, reading the environment initializes it.
            unused("java.lang.ProcessHandleImpl$ExitCompletion", "it started a process"),
            unchanged("sun.nio.ch.FileLockTable", "lockMap", Map.of(), "it left a file lock"),
            new JdkModules(),
            new NativeLibraries(),

            // Defaults with a setter.
            locales(),
            restoring(() -> Thread.setDefaultUncaughtExceptionHandler(null)),

            // Counters behind the names of threads.
            reset("java.lang.Thread", "threadInitNumber", 0),
            reset("java.lang.Thread$ThreadNumbering", "next", 0),
            reset("java.util.concurrent.ForkJoinPool", "poolIds", 0),
            counter("java.util.concurrent.Executors$DefaultThreadFactory", "poolNumber", 1),
            counter("java.util.Timer", "nextSerialNumber", 0),

            // Things that the JDK does on first use.
            reset("java.lang.IO", "br", null),
            reset("sun.misc.Unsafe", "memoryAccessWarned", false),

            // JDBC: drivers register themselves again from the next script's class path.
            cleared(DRIVERS, "registeredDrivers"),
            reset(DRIVERS, "driversInitialized", false),
            reset(DRIVERS, "loginTimeout", 0),
            reset(DRIVERS, "logWriter", null),
            reset(DRIVERS, "logStream", null),

            // Logging reads its configuration once, and its handlers keep the stream that they first saw.
            unused("java.util.logging.LogManager", "it used java.util.logging"),
            unused("jdk.internal.logger.LoggerFinderLoader", "it used System.Logger"),

            // Security.
            captured("sun.security.jca.Providers", "providerList", "it changed the security providers"),
            captured("java.security.Security", "props", "it changed a security property"),
            unused("java.security.Policy", "it used the security policy"),
            unused("javax.security.auth.login.Configuration", "it used the login configuration"),
            unused("javax.net.ssl.SSLContext", "it used TLS"),
            unchanged("java.io.ObjectInputFilter$Config", "serialFilter", null, "it set a serial filter"),
            JvmStates::securityManager,

            // Network defaults, and factories that can be set once.
            unused("java.net.Authenticator", "it used the default authenticator"),
            unused("java.net.CookieHandler", "it used the default cookie handler"),
            unused("java.net.ResponseCache", "it used the default response cache"),
            unused("java.net.ProxySelector", "it used the default proxy selector"),
            unused("java.net.HttpURLConnection", "it used HTTP connections"),
            unchanged("java.net.URL", "factory", null, "it set the URL handler factory"),
            unchanged("java.net.URLConnection", "factory", null, "it set the content handler factory"),
            unchanged("java.net.Socket", "factory", null, "it set the socket factory"),
            unchanged("java.net.ServerSocket", "factory", null, "it set the server socket factory"),
            unchanged("java.net.DatagramSocket", "factory", null, "it set the datagram socket factory"),
            reset("java.net.URLConnection", "fileNameMap", null),
            reset("java.net.URLConnection", "defaultUseCaches", true),
            reset("java.net.URLConnection", "defaultAllowUserInteraction", false),
            cleared("java.net.URLConnection", "defaultCaching"),
            // A jar that was read through a URL stays open, and would show the next script its old contents.
            repaired("sun.net.www.protocol.jar.JarFileFactory", "fileCache", JvmStates::closeJars),
            captured("jdk.internal.misc.Signal", "handlers", "it installed a signal handler"));

    /** Restores all that can be, and returns null; or returns why the agent must retire. */
    public @Nullable String restore() {
        try {
            for (JvmState state : states) {
                String damage = state.restore();
                if (damage != null) {
                    return damage;
                }
            }
            return null;
        } catch (RuntimeException | LinkageError e) {
            return "its state could not be checked: " + e;
        }
    }

    private static JvmState locales() {
        Locale general = Locale.getDefault();
        Locale display = Locale.getDefault(Locale.Category.DISPLAY);
        Locale format = Locale.getDefault(Locale.Category.FORMAT);
        return restoring(() -> {
            Locale.setDefault(general);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
        });
    }

    @SuppressWarnings("removal") // Scripts can still install one before Java 24.
    private static @Nullable String securityManager() {
        return System.getSecurityManager() == null ? null : "it installed a security manager";
    }

    private static void closeJars(StaticField cache) {
        for (Object jar : ((Map<?, ?>) requireNonNull(cache.get())).values().toArray()) {
            try {
                ((JarFile) jar).close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static JvmState restoring(Runnable action) {
        return () -> {
            action.run();
            return null;
        };
    }

    /** State that is beyond repair once its class has been initialized. */
    private static JvmState unused(String className, String damage) {
        Class<?> type = Internals.find(className);
        return () -> type != null && Internals.isInitialized(type) ? damage : null;
    }

    private static JvmState reset(String className, String name, @Nullable Object initial) {
        return repaired(className, name, field -> field.set(initial));
    }

    private static JvmState counter(String className, String name, int initial) {
        return repaired(className, name, field -> ((AtomicInteger) requireNonNull(field.get())).set(initial));
    }

    private static JvmState cleared(String className, String name) {
        return repaired(className, name, field -> {
            Object value = requireNonNull(field.get());
            (value instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) value).clear();
        });
    }

    /** Some fields exist only in some JDKs; an absent one needs no repair. */
    private static JvmState repaired(String className, String name, Consumer<StaticField> repair) {
        StaticField field = StaticField.find(className, name);
        return restoring(() -> {
            if (field != null && field.isInUse()) {
                repair.accept(field);
            }
        });
    }

    /** A field that must still hold its known first value. */
    private static JvmState unchanged(String className, String name, @Nullable Object initial, String damage) {
        StaticField field = StaticField.find(className, name);
        return () -> field == null || (field.isInUse() && !Objects.equals(initial, field.get())) ? damage : null;
    }

    /** A field that must still hold what it holds now. */
    private static JvmState captured(String className, String name, String damage) {
        StaticField field = StaticField.find(className, name);
        if (field == null) {
            return () -> damage;
        }
        field.bringIntoUse();
        Object value = field.get();
        return unchanged(className, name, value instanceof Map<?, ?> map ? new HashMap<>(map) : value, damage);
    }
}
