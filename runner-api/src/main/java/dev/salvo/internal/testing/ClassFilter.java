package dev.salvo.internal.testing;

import dev.salvo.SalvoException;
import dev.salvo.internal.protocol.request.TestEvent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Selects classes by name. It accepts both Salvo's patterns and Surefire's, which name files. */
public final class ClassFilter {
    private static final List<String> SUREFIRE_DEFAULTS = List.of("**/Test*", "*Test", "*Tests", "*TestCase");
    private static final String REGEX = "%regex[";
    private static final Pattern PRINTED_NAME =
            Pattern.compile("(?U)((?:\\w+\\.)*(\\p{Lu}[\\w$]*))\\.(\\w[\\w$ -]*)([(\\[{].*)?");

    private final List<String> includes = new ArrayList<>();
    private final List<String> excludes = new ArrayList<>();
    private final Map<String, Pattern> compiled = new HashMap<>();
    private final boolean nestedClasses;

    public ClassFilter(List<String> patterns) {
        this(patterns, false);
    }

    /**
     * A pattern that starts with {@code !} excludes. If none includes, the names are those that Surefire looks for.
     * One that includes may end in {@code #} and patterns of methods, joined by {@code +}.
     *
     * @param nestedClasses whether nested classes can match any pattern, and not only for one that has a {@code $}
     */
    public ClassFilter(List<String> patterns, boolean nestedClasses) {
        this.nestedClasses = nestedClasses;
        for (String pattern : patterns) {
            if (pattern.startsWith("!") && pattern.contains("#")) {
                throw new SalvoException(pattern + " would leave out methods, which only Maven's -Dtest can do");
            } else if (pattern.startsWith("!")) {
                excludes.add(pattern.substring(1));
            } else {
                includes.add(pattern);
            }
        }
        if (includes.isEmpty()) {
            includes.addAll(SUREFIRE_DEFAULTS);
        }
    }

    /** Turns a test's name as Salvo prints it, such as {@code demo.SumTest.adds(int)[2]}, into a pattern. It leaves a pattern as it is. */
    public static String fromPrintedName(String text) {
        Matcher name = PRINTED_NAME.matcher(text);
        if (!name.matches() || name.group(3).matches("java|class")) {
            return text;
        }
        // Some packages start with a capital too.
        boolean isMethod = !Character.isUpperCase(name.group(3).charAt(0))
                || name.group(2).matches(".*(Tests?|TestCase|IT)(\\$.*)?");
        return !isMethod
                ? text
                : name.group(3).equals(TestEvent.WHOLE_CLASS) ? name.group(1) : name.group(1) + "#" + name.group(3);
    }

    public static List<String> inclusions(List<String> patterns) {
        return patterns.stream().filter(pattern -> !pattern.startsWith("!")).toList();
    }

    public boolean accepts(String className) {
        return !excludes(className) && !including(className).isEmpty();
    }

    /** A nested class is excluded along with its outer class. */
    public boolean excludes(String className) {
        int nested = className.indexOf('$');
        for (String pattern : excludes) {
            if (matches(pattern, className) || (nested > 0 && matches(pattern, className.substring(0, nested)))) {
                return true;
            }
        }
        return false;
    }

    public boolean namesMethods() {
        return includes.stream().anyMatch(pattern -> pattern.contains("#"));
    }

    /** A regular expression for the chosen methods of a class, or empty if all are. */
    public String methodsOf(String className) {
        StringJoiner regex = new StringJoiner("|");
        for (String glob : methods(className)) {
            regex.add(Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
        }
        return regex.toString();
    }

    /** A value of Surefire's {@code test} for the chosen methods of these classes, and of those nested in them. */
    public String surefirePattern(Collection<String> classes) {
        StringJoiner pattern = new StringJoiner(",");
        for (String name : classes) {
            List<String> methods = methods(name);
            String ending = surefireEnding(methods);
            pattern.add(name + ending);
            if (namesMethods()) {
                pattern.add(name + "$*" + ending);
            }
        }
        return pattern.toString();
    }

    /** JUnit 4 adds an index in brackets to the name of a parameterized test. */
    public static String surefireEnding(Collection<String> methods) {
        StringJoiner ending = new StringJoiner("+", "#", "").setEmptyValue("");
        methods.forEach(method -> ending.add(method.matches("\\w+") ? method + "+" + method + "[*]" : method));
        return ending.toString();
    }

    /** The same for all that these patterns match, where the classes are not known. */
    public String surefirePattern() {
        return Stream.concat(includes.stream(), excludes.stream().map(pattern -> "!" + pattern))
                .map(pattern -> pattern.replaceFirst("\\.\\*(?=#|$)", ".**.*"))
                .collect(Collectors.joining(","));
    }

    /** The patterns of a class's chosen methods, or none if some pattern takes the whole class. */
    public List<String> methods(String className) {
        List<String> including = including(className);
        Set<String> methods = new LinkedHashSet<>();
        for (String pattern : including) {
            if (!pattern.contains("#")) {
                return List.of();
            }
            methods.addAll(List.of(pattern.substring(pattern.indexOf('#') + 1).split("\\+", -1)));
        }
        return List.copyOf(methods);
    }

    private List<String> including(String className) {
        List<String> matching = new ArrayList<>(0);
        for (String pattern : includes) {
            String ofClass = pattern.contains("#") ? pattern.substring(0, pattern.indexOf('#')) : pattern;
            if ((nestedClasses || !className.contains("$") || ofClass.contains("$"))
                    && matches(ofClass.isEmpty() ? "*" : ofClass, className)) {
                matching.add(pattern);
            }
        }
        return matching;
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
