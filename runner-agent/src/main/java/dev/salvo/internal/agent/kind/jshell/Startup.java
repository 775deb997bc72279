package dev.salvo.internal.agent.kind.jshell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What {@code jshell} and JBang define before a script starts. Each snippet costs a compilation, so one is evaluated
 * only when the script has a word that could refer to it.
 */
final class Startup {
    static final String ARGUMENTS = "java.lang.String[] args;";

    private static final List<String> PACKAGES = List.of(
            "java.io",
            "java.math",
            "java.net",
            "java.nio.file",
            "java.util",
            "java.util.concurrent",
            "java.util.function",
            "java.util.prefs",
            "java.util.regex",
            "java.util.stream");

    private static final String LINES = "java.util.stream.Stream<java.lang.String> lines";

    private static final Map<String, List<String>> DECLARATIONS = Map.of(
            "args", List.of(ARGUMENTS),
            "print", List.of(printing("print", "java.lang.Object v", "v"), printing("print", "char[] v", "v")),
            "println",
                    List.of(
                            printing("println", "", ""),
                            printing("println", "java.lang.Object v", "v"),
                            printing("println", "char[] v", "v")),
            "printf",
                    List.of(
                            printing("printf", "java.lang.String f, java.lang.Object... v", "f, v"),
                            printing(
                                    "printf",
                                    "java.util.Locale l, java.lang.String f, java.lang.Object... v",
                                    "l, f, v")),
            "lines",
                    List.of(
                            LINES
                                    + "() { return new java.io.BufferedReader(new java.io.InputStreamReader(java.lang.System.in)).lines(); }",
                            LINES
                                    + "(java.lang.String file) throws java.io.IOException { return java.nio.file.Files.lines(java.nio.file.Path.of(file)); }"));

    /** A word that follows no dot, or a dot that cannot be a member's. */
    private static final Pattern WORD = Pattern.compile("(?<![\\w$])(?<![\\w$)\\]]\\.)[A-Za-z][\\w$]*");

    private final Set<String> evaluated = new HashSet<>();

    static boolean isBuiltIn(String name) {
        return List.of("DEFAULT", "PRINTING", "JAVASE").contains(name);
    }

    /** The snippets, not handed out before, that the text may need. */
    List<String> neededBy(String text) {
        List<String> snippets = new ArrayList<>();
        if (Runtime.version().feature() >= 25) {
            snippets.add("import module java.base;");
        }
        for (String word :
                WORD.matcher(text).results().map(MatchResult::group).distinct().toList()) {
            snippets.addAll(DECLARATIONS.getOrDefault(word, List.of()));
            for (int i = 0;
                    Runtime.version().feature() < 25 && Character.isUpperCase(word.charAt(0)) && i < PACKAGES.size();
                    i++) {
                if (Object.class.getResource("/" + PACKAGES.get(i).replace('.', '/') + "/" + word + ".class") != null) {
                    snippets.add("import " + PACKAGES.get(i) + ".*;");
                }
            }
        }
        snippets.removeIf(snippet -> !evaluated.add(snippet));
        return snippets;
    }

    /** The snippets of a built-in file, of which only {@code JAVASE} adds anything. */
    List<String> builtIn(String name) {
        if (!name.equals("JAVASE")) {
            return List.of();
        }
        return ModuleLayer.boot().modules().stream()
                .filter(module -> module.getName().startsWith("java."))
                .flatMap(module -> module.getPackages().stream().filter(module::isExported))
                .sorted()
                .map(exported -> "import " + exported + ".*;")
                .filter(evaluated::add)
                .toList();
    }

    private static String printing(String name, String parameters, String arguments) {
        return "void " + name + "(" + parameters + ") { java.lang.System.out." + name + "(" + arguments + "); }";
    }
}
