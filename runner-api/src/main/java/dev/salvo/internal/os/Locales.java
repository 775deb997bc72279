package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The encoding, language and time zone that a JVM would have in an environment, which need not be this JVM's. */
public final class Locales {
    private static final Map<Map<String, String>, Boolean> IS_UTF_8 = new ConcurrentHashMap<>();

    private Locales() {}

    /** Whether such a JVM is sure to read these arguments as they are here. In the C locale, it loses all but ASCII. */
    public static boolean passesUnchanged(List<String> arguments, Environment environment) {
        for (String argument : arguments) {
            if (!isAscii(argument)) {
                return isUtf8(environment);
            }
        }
        return true;
    }

    public static boolean isAscii(String text) {
        return text.getBytes(UTF_8).length == text.length();
    }

    /** Whether such a JVM is sure to read its arguments and the names of files as UTF-8. */
    public static boolean isUtf8(Environment environment) {
        if (isOwn(environment)) {
            return "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                    && "UTF-8".equals(System.getProperty("native.encoding"));
        }
        // A locale that is named need not be installed. Then this prints a warning too, and a JVM falls back on C.
        return namesUtf8(environment)
                && IS_UTF_8.computeIfAbsent(
                        localeVariables(environment.variables()),
                        unused -> ask(environment, "locale", "charmap").equals("UTF-8"));
    }

    private static boolean namesUtf8(Environment environment) {
        return nameIn(environment).toLowerCase(Locale.ROOT).matches(".*utf-?8.*");
    }

    /** The locale in which such a JVM would name days and months. */
    public static Locale forFormats(Environment environment) {
        if (isOwn(environment)) {
            return Locale.getDefault(Locale.Category.FORMAT);
        }
        String name = nameIn(environment);
        return name.contains("_") && isUtf8(environment)
                ? Locale.forLanguageTag(name.replaceFirst("[.@].*", "").replace('_', '-'))
                : Locale.US;
    }

    public static ZoneId zoneOf(Environment environment) {
        String zone = environment.variables().get("TZ");
        if (zone == null || Objects.equals(zone, System.getenv("TZ")) || hasZoneOption(environment)) {
            return ZoneId.systemDefault();
        }
        String id = zone.replaceFirst("^:?(posix/)?", "");
        try {
            // To the C library, the sign in a text such as UTC+2 means the opposite.
            return ZoneId.getAvailableZoneIds().contains(id)
                    ? ZoneId.of(id)
                    : ZoneOffset.of(ask(environment, "date", "+%z"));
        } catch (DateTimeException unknown) {
            return ZoneOffset.UTC;
        }
    }

    private static boolean isOwn(Environment environment) {
        return localeVariables(environment.variables()).equals(localeVariables(System.getenv()));
    }

    private static boolean hasZoneOption(Environment environment) {
        return JvmVariables.options(environment).stream().anyMatch(option -> option.startsWith("-Duser.timezone="));
    }

    private static String nameIn(Environment environment) {
        return environment.variable("LC_ALL", environment.variable("LC_CTYPE", environment.variable("LANG", "C")));
    }

    private static Map<String, String> localeVariables(Map<String, String> variables) {
        Map<String, String> locale = new TreeMap<>(variables);
        locale.keySet().removeIf(name -> !name.startsWith("LC_") && !name.equals("LANG") && !name.equals("LOCPATH"));
        return locale;
    }

    /** What a system tool prints, or nothing if it cannot be run. */
    private static String ask(Environment environment, String tool, String argument) {
        String found = Platform.findTool(tool);
        if (found == null) {
            return "";
        }
        ProcessBuilder command = new ProcessBuilder(found, argument).redirectErrorStream(true);
        try (InputStream output = environment.applyTo(command).start().getInputStream()) {
            return new String(output.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            return "";
        }
    }
}
