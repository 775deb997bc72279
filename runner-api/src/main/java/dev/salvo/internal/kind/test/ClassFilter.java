package dev.salvo.internal.kind.test;

import dev.salvo.SalvoException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Selects classes by name. It accepts both Salvo's patterns and Surefire's, which name files. */
final class ClassFilter {
    private static final List<String> SUREFIRE_DEFAULTS = List.of("**/Test*", "*Test", "*Tests", "*TestCase");
    static final String REGEX = "%regex[";

    private final List<String> includes = new ArrayList<>();
    private final List<String> excludes = new ArrayList<>();
    private final Map<String, Pattern> compiled = new HashMap<>();
    private final boolean nestedClasses;

    ClassFilter(List<String> patterns) {
        this(patterns, false);
    }

    /**
     * A pattern that starts with {@code !} excludes. If none includes, the names are those that Surefire looks for.
     *
     * @param nestedClasses whether nested classes can match any pattern, and not only for one that has a {@code $}
     */
    ClassFilter(List<String> patterns, boolean nestedClasses) {
        this.nestedClasses = nestedClasses;
        for (String pattern : patterns) {
            if (pattern.startsWith("!")) {
                excludes.add(pattern.substring(1));
            } else {
                includes.add(pattern);
            }
        }
        if (includes.isEmpty()) {
            includes.addAll(SUREFIRE_DEFAULTS);
        }
    }

    static List<String> inclusions(List<String> patterns) {
        return patterns.stream().filter(pattern -> !pattern.startsWith("!")).toList();
    }

    /** A nested class is excluded along with its outer class. */
    boolean accepts(String className) {
        int nested = className.indexOf('$');
        for (String pattern : excludes) {
            if (matches(pattern, className) || (nested > 0 && matches(pattern, className.substring(0, nested)))) {
                return false;
            }
        }
        for (String pattern : includes) {
            if ((nested < 0 || nestedClasses || pattern.contains("$")) && matches(pattern, className)) {
                return true;
            }
        }
        return false;
    }

    private boolean matches(String pattern, String className) {
        String subject = pattern.startsWith(REGEX) ? className.replace('.', '/') + ".class" : className;
        return compiled.computeIfAbsent(pattern, ClassFilter::compile)
                .matcher(subject)
                .matches();
    }

    /** A pattern may leave out any leading packages. In one that names files, a star stays within its folder. */
    private static Pattern compile(String pattern) {
        if (pattern.startsWith(REGEX) && pattern.endsWith("]")) {
            try {
                return Pattern.compile(pattern.substring(REGEX.length(), pattern.length() - 1));
            } catch (PatternSyntaxException e) {
                throw new SalvoException(pattern + " is not a regular expression: " + e.getDescription());
            }
        }
        boolean files = pattern.contains("/");
        String glob = pattern.replaceFirst(files ? "\\.(java|class|\\*)$" : "\\.(java|class)$", "")
                .replace('/', '.');
        StringBuilder regex = new StringBuilder("(?:.*\\.)?");
        for (int at = 0; at < glob.length(); at++) {
            char c = glob.charAt(at);
            if (glob.startsWith("**.", at)) {
                regex.append("(?:.*\\.)?");
                at += 2;
            } else if (c == '*') {
                regex.append(files && !glob.startsWith("**", at) ? "[^.]*" : ".*");
            } else {
                regex.append(c == '?' ? "[^.]" : Character.isLetterOrDigit(c) ? String.valueOf(c) : "\\" + c);
            }
        }
        return Pattern.compile(regex.toString());
    }

    @Override
    public String toString() {
        return String.join(", ", includes)
                + (nestedClasses ? ", nested or not" : "")
                + (excludes.isEmpty() ? "" : " but not " + String.join(", ", excludes));
    }
}
