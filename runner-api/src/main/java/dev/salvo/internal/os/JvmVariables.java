package dev.salvo.internal.os;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The variables from which every JVM picks up options. They are meant for the jobs, and not for JVMs of Salvo's own. */
public final class JvmVariables {
    /** In the order in which a JVM applies them. */
    public static final List<String> NAMES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private JvmVariables() {}

    /** The options that a JVM picks up in this environment. */
    public static List<String> options(Environment environment) {
        List<String> options = new ArrayList<>();
        for (String name : NAMES) {
            options.addAll(split(environment.variable(name, "")));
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
}
