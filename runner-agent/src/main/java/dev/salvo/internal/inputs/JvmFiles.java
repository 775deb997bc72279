package dev.salvo.internal.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files that a JVM reads once and then remembers, as they were at one moment. A JVM that started before one of them
 * changed may not give the result of a new one.
 *
 * <p>A relative path is looked up again each time, so it counts as changed where the working directory now has another
 * file of that name. Files that the JDK reads again for each script are not listed: those of logging, of the security
 * policy and of JNDI, and the one that {@code jdk.net.hosts.file} names.
 */
public final class JvmFiles {
    private static final String SECURITY = "conf/security/java.security";

    private static final List<String> IN_JDK = List.of(
            "lib/modules",
            "lib/ct.sym",
            "lib/tzdb.dat",
            "lib/currency.properties",
            "lib/security/cacerts",
            "lib/security/jssecacerts",
            "lib/security/blocked.certs",
            "lib/security/public_suffix_list.dat",
            "conf/security/policy/unlimited/default_local.policy",
            "conf/security/policy/unlimited/default_US_export.policy",
            "conf/security/policy/limited/default_local.policy",
            "conf/security/policy/limited/default_US_export.policy",
            "conf/security/policy/limited/exempt_local.policy",
            "conf/net.properties",
            "conf/jaxp.properties",
            "conf/stax.properties",
            "conf/accessibility.properties",
            "conf/chronology");

    private static final List<String> IN_HOME = List.of(".mime.types", ".accessibility.properties");

    /** The JDK reads some of these itself, and others through the C library. */
    private static final List<String> IN_SYSTEM = List.of(
            "/etc/localtime",
            "/etc/timezone",
            "/etc/mime.types",
            "/etc/passwd",
            "/etc/hosts",
            "/etc/resolv.conf",
            "/etc/nsswitch.conf",
            "/etc/gai.conf",
            "/etc/crypto-policies/back-ends/java.config",
            "/usr/lib/locale/locale-archive");

    /** The system properties that name such a file, by its path or its URL. */
    private static final List<String> PROPERTIES = List.of(
            "javax.net.ssl.trustStore",
            "javax.net.ssl.keyStore",
            "java.security.egd",
            "java.util.currency.data",
            "java.xml.config.file",
            "content.types.user.table",
            "com.sun.sdp.conf",
            "sun.net.http.captureRules");

    private static final int MAX_COMPARED = 1 << 20;

    private final Properties properties;
    private final boolean followsIncludes;
    private final List<State> states = new ArrayList<>();
    private final Set<File> securityProperties = new HashSet<>();
    private final Instant taken = Instant.now();

    /** An absent file has no stamp. The contents are kept of a file so new that a second change could leave it the same stamp. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
    private record State(File file, @Nullable Object stamp, byte @Nullable [] contents) {}

    /** Looks at the files of a JVM with these system properties, which include {@code java.home} and {@code user.home}. */
    public JvmFiles(Properties properties) {
        this(properties, Runtime.version().feature() >= 24);
    }

    JvmFiles(Properties properties, boolean followsIncludes) {
        this.properties = properties;
        this.followsIncludes = followsIncludes;
        for (String name : IN_JDK) {
            add(new File(properties.getProperty("java.home"), name));
        }
        for (String name : IN_HOME) {
            add(new File(properties.getProperty("user.home"), name));
        }
        for (String name : IN_SYSTEM) {
            add(new File(name));
        }
        for (String name : PROPERTIES) {
            String value = properties.getProperty(name);
            if (value != null) {
                add(named(value));
            }
        }
        addSecurityProperties(new File(properties.getProperty("java.home"), SECURITY));
        String more = properties.getProperty("java.security.properties");
        if (more != null) {
            addSecurityProperties(named(expand(more.startsWith("=") ? more.substring(1) : more)));
        }
    }

    /** The first file that has been changed, replaced, made or deleted since; or null. */
    public @Nullable File firstChanged() {
        for (int i = 0; i < states.size(); i++) {
            State then = states.get(i);
            // Many are absent, and an exception for each would take longer than all the rest.
            boolean changed = then.stamp == null ? then.file.exists() : !then.stamp.equals(stamp(then.file));
            if (changed || (then.contents != null && !Arrays.equals(then.contents, read(then.file)))) {
                return then.file;
            }
        }
        return null;
    }

    private void add(File file) {
        Object stamp = file.exists() ? stamp(file) : null;
        states.add(new State(file, stamp, stamp != null && isSmallAndNew(file) ? read(file) : null));
    }

    /** From Java 24 on, such a file may include another. */
    private void addSecurityProperties(File file) {
        if (!securityProperties.add(file)) {
            return;
        }
        add(file);
        String text = followsIncludes ? new String(read(file), ISO_8859_1) : "";
        for (int at = text.indexOf("include"); at >= 0; at = text.indexOf("include", at + 1)) {
            int start = text.lastIndexOf('\n', at) + 1;
            int end = text.indexOf('\n', at);
            if (text.substring(start, at).isBlank()) {
                addIncluded(file, text.substring(at, end < 0 ? text.length() : end));
            }
        }
    }

    private void addIncluded(File file, String line) {
        try {
            Properties parsed = new Properties();
            parsed.load(new StringReader(line));
            String included = parsed.getProperty("include");
            if (included != null) {
                // Where the file is a link, the path may be meant from either end of it.
                for (Path from : List.of(file.toPath(), file.toPath().toRealPath())) {
                    addSecurityProperties(
                            from.resolveSibling(expand(included)).normalize().toFile());
                }
            }
        } catch (IOException | IllegalArgumentException malformed) {
            // The JDK cannot follow it either.
        }
    }

    /** Replaces each {@code ${name}} by that system property. */
    private String expand(String text) {
        int start = text.indexOf("${");
        int end = text.indexOf('}', start + 1);
        if (start < 0 || end < 0) {
            return text;
        }
        String name = text.substring(start + 2, end);
        return text.substring(0, start)
                + (name.equals("/") ? File.separator : properties.getProperty(name, ""))
                + expand(text.substring(end + 1));
    }

    private static File named(String value) {
        if (!value.startsWith("file:")) {
            return new File(value);
        }
        try {
            return new File(URI.create(value));
        } catch (IllegalArgumentException relativeOrUnescaped) {
            return new File(value.substring("file:".length()));
        }
    }

    private boolean isSmallAndNew(File file) {
        try {
            return FileStamp.mayHaveChangedSince(file.toPath(), taken) && file.length() < MAX_COMPARED;
        } catch (IOException | InvalidPathException unreadable) {
            return false;
        }
    }

    /** Half the work of a {@link FileStamp}. Every write moves the change time, which no program can set. */
    private static Object stamp(File file) {
        try {
            return Files.readAttributes(file.toPath(), "unix:ino,ctime");
        } catch (IOException | InvalidPathException unreadable) {
            return "unreadable";
        }
    }

    /** A pipe or a device is left unread. */
    private static byte[] read(File file) {
        try (InputStream in = file.isFile() ? new FileInputStream(file) : InputStream.nullInputStream()) {
            return in.readAllBytes();
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }
}
