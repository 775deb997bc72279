package dev.salvo.internal.os;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The variables from which every JVM picks up options. They are meant for the jobs, so the launcher hides them from the
 * coordinator under other names.
 */
public final class JvmVariables {
    /** In the order in which a JVM applies them. */
    private static final List<String> NAMES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final String HIDDEN = "SALVO_USER_";

    /** Cached, because every job needs it and reading the environment is slow. */
    private static final Map<String, String> USERS = read();

    private JvmVariables() {}

    /** A variable's value for a process that is given these on top of the user's. It is empty if there is none. */
    public static String value(String name, Map<String, String> added) {
        return added.getOrDefault(name, USERS.getOrDefault(name, ""));
    }

    /** The options that such a process picks up. */
    public static List<String> options(Map<String, String> added) {
        List<String> options = new ArrayList<>();
        for (String name : NAMES) {
            options.addAll(split(value(name, added)));
        }
        return options;
    }

    /** Splits as a JVM does: at white space outside quotes, of either kind, with no escapes. */
    public static List<String> split(String value) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = 0;
        for (int at = 0; at <= value.length(); at++) {
            char c = at < value.length() ? value.charAt(at) : ' ';
            if (at == value.length() || (quote == 0 && " \t\n\r\f\u000b".indexOf(c) >= 0)) {
                if (!word.isEmpty()) {
                    words.add(word.toString());
                }
                word.setLength(0);
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else {
                word.append(c);
            }
        }
        return words;
    }

    /** The reverse of {@link #split}. */
    public static String join(List<String> words) {
        StringJoiner value = new StringJoiner(" ");
        words.forEach(
                word -> value.add(word.matches("[-\\w.:=+/]+") ? word : "'" + word.replace("'", "'\"'\"'") + "'"));
        return value.toString();
    }

    /** Keeps them from a JVM of Salvo's own. */
    public static void remove(ProcessBuilder child) {
        child.environment().keySet().removeAll(NAMES);
    }

    /** Gives a job the variables as the user set them. */
    static void restore(ProcessBuilder child) {
        USERS.forEach((name, value) -> {
            child.environment().remove(HIDDEN + name);
            child.environment().put(name, value);
        });
    }

    private static Map<String, String> read() {
        Map<String, String> values = new HashMap<>();
        for (String name : NAMES) {
            String value = System.getenv().getOrDefault(name, System.getenv(HIDDEN + name));
            if (value != null) {
                values.put(name, value);
            }
        }
        return values;
    }
}
