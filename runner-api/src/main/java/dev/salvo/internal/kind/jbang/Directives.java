package dev.salvo.internal.kind.jbang;

import java.util.Set;

/** Tells JBang scripts from plain files. What the directives say is for JBang to read. */
public final class Directives {
    private static final Set<String> FLAGS = Set.of("CDS", "JAVAAGENT", "MODULE", "NOINTEGRATIONS", "PREVIEW");
    private static final Set<String> WITH_VALUE = Set.of(
            "COMPILE_OPTIONS",
            "DEPS",
            "DESCRIPTION",
            "DOCS",
            "FILES",
            "GAV",
            "JAVA",
            "JAVAC_OPTIONS",
            "JAVA_OPTIONS",
            "MAIN",
            "MANIFEST",
            "NATIVE_OPTIONS",
            "REPOS",
            "RUNTIME_OPTIONS",
            "SOURCES");

    private Directives() {}

    /** Whether the text has a directive, a {@code @Grab}, or a first line that starts {@code jbang}. */
    public static boolean anyIn(String source) {
        // A carriage return alone also ends a line.
        String text = source.replace('\r', '\n');
        if (text.contains("@Gra") && text.lines().anyMatch(line -> isGrab(line.stripLeading()))) {
            return true;
        }
        if ((text.startsWith("#!") || text.startsWith("//"))
                && (startsJBang(lineAt(text, 0)) || isDirective(lineAt(text, 0)))) {
            return true;
        }
        for (int at = text.indexOf("\n//"); at >= 0; at = text.indexOf("\n//", at + 1)) {
            if (isDirective(lineAt(text, at + 1))) {
                return true;
            }
        }
        return false;
    }

    private static String lineAt(String text, int start) {
        int end = text.indexOf('\n', start);
        return text.substring(start, end < 0 ? text.length() : end);
    }

    private static boolean startsJBang(String line) {
        boolean command = line.startsWith("#!") || line.startsWith("///") || line.startsWith("//usr/");
        return command
                && (line.contains("env jbang")
                        || line.contains("/jbang ")
                        || line.strip().endsWith("/jbang")
                        || line.contains("-S jbang")
                        || line.contains("jbang \"$0\""));
    }

    private static boolean isGrab(String line) {
        return line.startsWith("@Grab(") || line.startsWith("@GrabResolver(") || line.startsWith("@Grapes(");
    }

    public static boolean isDirective(String line) {
        if (!line.startsWith("//")) {
            return false;
        }
        int end = 2;
        while (end < line.length() && !Character.isWhitespace(line.charAt(end))) {
            end++;
        }
        String name = line.substring(2, end);
        String value = line.substring(end).strip();
        if (value.isEmpty() || !WITH_VALUE.contains(name)) {
            return FLAGS.contains(name);
        }
        // "//JAVA program to sort" and "//MAIN starts here" are comments in plain Java files, not directives.
        return switch (name) {
            case "JAVA" -> Character.isDigit(value.charAt(0)) || value.startsWith("${");
            case "MAIN" -> !value.contains(" ") || value.contains(" // ");
            default -> true;
        };
    }
}
