package dev.salvo.internal.kind.test;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The configuration of Surefire's default execution, in an effective POM. */
final class Surefire {
    /** A word of {@code argLine}: quotes keep white space within it. */
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]*)}");

    private final Pom project;

    /** The execution's own, and then the plugin's. */
    private final List<Pom> configurations = new ArrayList<>();

    Surefire(Pom project) {
        this.project = project;
        for (Pom plugin : project.all("build/plugins/plugin")) {
            if (plugin.text("artifactId").equals("maven-surefire-plugin")) {
                for (Pom execution : plugin.all("executions/execution")) {
                    if (execution.text("id").equals("default-test")) {
                        configurations.addAll(execution.all("configuration"));
                    }
                }
                configurations.addAll(plugin.all("configuration"));
            }
        }
    }

    /** A word that names a property which only a running build sets, such as JaCoCo's agent, is left out. */
    List<String> jvmOptions() throws IOException {
        String line = LATE_PROPERTY
                .matcher(text("argLine", "argLine"))
                .replaceAll(late -> Matcher.quoteReplacement(project.text("properties/" + late.group(1))));
        List<String> options = new ArrayList<>();
        WORD.matcher(line)
                .results()
                .forEach(word -> options.add(QUOTED.matcher(word.group()).replaceAll("$1$2")));
        pairs("systemPropertyVariables").forEach(pair -> options.add("-D" + pair));
        Properties forJUnit = new Properties();
        forJUnit.load(new StringReader(
                parameter("properties/configurationParameters").map(Pom::text).orElse("")));
        for (String name : new TreeSet<>(forJUnit.stringPropertyNames())) {
            options.add("-D" + name + "=" + forJUnit.getProperty(name));
        }
        if (text("enableAssertions", "enableAssertions").equalsIgnoreCase("false")) {
            options.add(0, "-da");
        }
        options.removeIf(option -> option.contains("${"));
        return options;
    }

    /** Each variable as {@code NAME=value}. */
    List<String> environment() {
        return pairs("environmentVariables");
    }

    /** Empty for the module's folder, which also stands in for one that is named after a fork's number. */
    String workingDirectory() {
        String folder = parameter("workingDirectory").map(Pom::text).orElse("");
        return folder.contains("${") ? "" : folder;
    }

    boolean reusesForks() {
        return !text("reuseForks", "reuseForks").equalsIgnoreCase("false");
    }

    List<String> additionalClassPath() {
        return list("additionalClasspathElements", "maven.test.additionalClasspath");
    }

    List<String> includedTags() {
        return list("groups", "groups");
    }

    List<String> excludedTags() {
        return list("excludedGroups", "excludedGroups");
    }

    /** The includes and excludes, for a {@link ClassFilter}. A module that skips its tests excludes all. */
    List<String> patterns() {
        if (Boolean.parseBoolean(text("skipTests", "skipTests"))
                || Boolean.parseBoolean(text("skip", "maven.test.skip"))) {
            return List.of("!*");
        }
        List<String> patterns = new ArrayList<>(list("includes", "surefire.includes"));
        if (!patterns.isEmpty() && ClassFilter.inclusions(patterns).isEmpty()) {
            // Any include at all displaces the default ones.
            patterns.add("*");
        }
        list("excludes", "surefire.excludes").forEach(pattern -> patterns.add("!" + pattern));
        patterns.replaceAll(Surefire::asFiles);
        return patterns;
    }

    /** Surefire's default exclude drops nested classes. Any other exclude replaces it, even an empty one. */
    boolean runsNestedClasses() {
        return !children("excludes").isEmpty()
                || !text("excludes", "surefire.excludes").isEmpty();
    }

    /** To Surefire even a pattern with dots names files, so its stars stay within a package. */
    private static String asFiles(String pattern) {
        if (pattern.startsWith("!")) {
            return "!" + asFiles(pattern.substring(1));
        }
        return pattern.startsWith(ClassFilter.REGEX) || pattern.contains("/") ? pattern : "**/" + pattern;
    }

    /** The parameter, or else the project's property that is its default. */
    private String text(String name, String property) {
        return parameter(name)
                .map(Pom::text)
                .filter(text -> !text.isEmpty())
                .orElse(project.text("properties/" + property));
    }

    /** Items are set apart by elements or by commas. */
    private List<String> list(String name, String property) {
        List<Pom> items = children(name);
        return (items.isEmpty()
                        ? Stream.of(text(name, property))
                        : items.stream().map(Pom::text))
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty() && !item.contains("${"))
                .toList();
    }

    private List<String> pairs(String name) {
        return children(name).stream()
                .map(child -> child.name() + "=" + child.text())
                .toList();
    }

    private List<Pom> children(String name) {
        return parameter(name).map(Pom::children).orElse(List.of());
    }

    private Optional<Pom> parameter(String path) {
        return configurations.stream()
                .flatMap(configuration -> configuration.all(path).stream())
                .findFirst();
    }
}
