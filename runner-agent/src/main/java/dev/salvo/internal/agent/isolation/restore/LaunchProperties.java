package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.protocol.ProcessTable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** System properties. Each script gets a copy of those that the JVM started with, so none has to be undone. */
public final class LaunchProperties {
    /** How the reason for retiring begins, where it is a property. */
    public static final String CHANGED = "it changed the property ";

    private static final List<String> JDK_PREFIXES = List.of(
            "java.",
            "javax.",
            "jdk.",
            "sun.",
            "com.sun.",
            "user.",
            "os.",
            "file.",
            "path.",
            "line.",
            "native.",
            "stdin.",
            "stdout.",
            "stderr.",
            "http.",
            "https.",
            "ftp.",
            "socks",
            "networkaddress.",
            "swing.",
            "awt.",
            "jsse.",
            "jmx.",
            "ntlm.",
            "keystore.",
            "content.types.",
            "impl.prefix");

    /** The JDK reads these at each use, or its state that depends on them is restored. */
    private static final Set<String> READ_AGAIN = Set.of(
            "java.awt.headless",
            "java.util.logging.SimpleFormatter.format",
            "java.util.logging.config.class",
            "java.util.logging.config.file",
            "http.nonProxyHosts",
            "http.proxyHost",
            "http.proxyPort",
            "https.proxyHost",
            "https.proxyPort",
            "socksNonProxyHosts",
            "socksProxyHost",
            "socksProxyPort");

    private static final Properties PRISTINE = pristine();

    private LaunchProperties() {}

    /** Whether the JDK may read the property once and keep the value. */
    public static boolean belongsToJdk(String name) {
        for (String prefix : JDK_PREFIXES) {
            if (name.startsWith(prefix)) {
                return !READ_AGAIN.contains(name);
            }
        }
        return false;
    }

    /** A property as the JVM was started with it. */
    static @Nullable String initial(String name) {
        return PRISTINE.getProperty(name);
    }

    /** For the scripts from now on. None may be running. */
    public static void setWorkingDirectory(String folder) {
        PRISTINE.setProperty("user.dir", folder);
        System.setProperty("user.dir", folder);
    }

    /** Puts in place the first properties plus the given ones, and returns a copy for {@link #audit}. */
    public static Properties install(Map<String, String> launch) {
        Properties properties = (Properties) PRISTINE.clone();
        properties.putAll(launch);
        System.setProperties((Properties) properties.clone());
        // The JDK works the time zone out on first use, from a property, and writes the answer back.
        TimeZone.setDefault(null);
        return properties;
    }

    /** For scripts side by side. Those that name a property which differs between them are not plain. */
    public static void share(Map<String, String> launch) {
        System.getProperties().putAll(launch);
    }

    /** Why the agent must retire, if a property that the JDK may have read differs from the installed ones. */
    public static @Nullable String audit(Properties installed) {
        Properties now = System.getProperties();
        Set<Object> names = new HashSet<>(now.keySet());
        names.addAll(installed.keySet());
        // The JDK sets these itself, to the values that it would assume anyway.
        names.removeAll(List.of("user.timezone", "sun.font.fontmanager"));
        for (Object name : names) {
            if (name instanceof String text
                    && belongsToJdk(text)
                    && !Objects.equals(now.get(name), installed.get(name))) {
                return CHANGED + name;
            }
        }
        return null;
    }

    private static Properties pristine() {
        Properties properties = (Properties) System.getProperties().clone();
        properties.remove("sun.java.command");
        // Asking for it also has the class read it, before any script can set it.
        if (ProcessTable.PORTABLE) {
            properties.remove(ProcessTable.PORTABLE_PROPERTY);
        }
        properties.setProperty("java.class.path", ".");
        return properties;
    }
}
