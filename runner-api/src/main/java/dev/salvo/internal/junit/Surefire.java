package dev.salvo.internal.junit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
    List<String> jvmOptions() {
        String line = LATE_PROPERTY
                .matcher(textOrProperty("argLine"))
                .replaceAll(late -> Matcher.quoteReplacement(project.text("properties/" + late.group(1))));
        List<String> options = new ArrayList<>();
        WORD.matcher(line)
                .results()
                .forEach(word -> options.add(QUOTED.matcher(word.group()).replaceAll("$1$2")));
        pairs("systemPropertyVariables").forEach(pair -> options.add("-D" + pair));
        for (Pom parameters : parameter("properties").stream()
                .flatMap(it -> it.all("configurationParameters").stream())
                .toList()) {
            parameters
                    .text()
                    .lines()
                    .map(String::strip)
                    .filter(it -> it.contains("=") && !it.startsWith("#"))
                    .forEach(pair -> options.add("-D" + pair.replaceFirst("\\s*=\\s*", "=")));
        }
        if (textOrProperty("enableAssertions").equals("false")) {
            options.add(0, "-da");
        }
        options.removeIf(option -> option.contains("${"));
        return options;
    }

    /** The includes and excludes. A module that skips its tests excludes all. */
    List<String> patterns() {
        if (List.of(textOrProperty("skipTests"), text("skip"), project.text("properties/maven.test.skip"))
                .contains("true")) {
            return List.of("!*");
        }
        List<String> patterns = new ArrayList<>();
        list("includes").forEach(include -> patterns.addAll(split(include)));
        list("excludes").forEach(exclude -> split(exclude).forEach(pattern -> patterns.add("!" + pattern)));
        return patterns;
    }

    String text(String name) {
        return parameter(name).map(Pom::text).orElse("");
    }

    List<String> commaSeparated(String name) {
        return split(textOrProperty(name));
    }

    List<String> list(String name) {
        return parameter(name).map(Pom::children).orElse(List.of()).stream()
                .map(Pom::text)
                .toList();
    }

    /** Each child of the parameter as {@code name=value}. */
    List<String> pairs(String name) {
        return parameter(name).map(Pom::children).orElse(List.of()).stream()
                .map(child -> child.name() + "=" + child.text())
                .toList();
    }

    String textOrProperty(String name) {
        return parameter(name).map(Pom::text).orElse(project.text("properties/" + name));
    }

    private Optional<Pom> parameter(String name) {
        return configurations.stream()
                .flatMap(configuration -> configuration.all(name).stream())
                .findFirst();
    }

    private static List<String> split(String text) {
        return text.startsWith("%regex[")
                ? List.of(text)
                : Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty() && !part.contains("${"))
                        .toList();
    }
}
