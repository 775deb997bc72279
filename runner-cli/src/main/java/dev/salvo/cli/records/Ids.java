package dev.salvo.cli.records;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.os.Environment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives jobs ids that survive a move of the checkout. A script's id is its file name, with as many parent folders as
 * make it unique. Shards and stored reports depend on these rules, so they must not change.
 */
final class Ids {
    record Subject(Row.Kind kind, String source, List<String> arguments) {}

    private final Path here;
    private final @Nullable String alias;
    private final Map<String, String> files;
    private final Map<String, Integer> seen = new HashMap<>();

    /** The subjects have to include every script that will get an id, with any arguments. */
    Ids(List<Subject> subjects, Environment caller) {
        this(subjects, caller.folder(), caller.variable("PWD"));
    }

    /** The alias is the shell's name for the working directory, which may pass through links. */
    Ids(List<Subject> subjects, Path here, @Nullable String alias) {
        this.here = here;
        this.alias = alias;
        this.files = shortNames(subjects, here);
    }

    /** The id of the next job. */
    String next(Subject subject) {
        StringBuilder text = new StringBuilder(
                subject.kind == Row.Kind.SCRIPT ? files.get(subject.source) : relative(subject.source, here, alias));
        for (String given : subject.arguments) {
            String argument = relative(given, here, alias);
            text.append(' ').append(argument.isEmpty() || argument.contains(" ") ? '"' + argument + '"' : argument);
        }
        String first = text.toString();
        String id = first;
        while (seen.putIfAbsent(id, 1) != null) {
            int count = requireNonNull(seen.get(first)) + 1;
            seen.put(first, count);
            id = first + " #" + count;
        }
        return id;
    }

    List<String> next(List<Subject> subjects) {
        return subjects.stream().map(this::next).toList();
    }

    private static String relative(String text, Path here, @Nullable String alias) {
        return relative(relative(text, here.toString()), alias);
    }

    /** Takes the folder off each path in the text that starts with it. */
    private static String relative(String text, @Nullable String folder) {
        if (folder == null || folder.length() < 2 || !text.contains(folder)) {
            return text;
        }
        String start = "(?<![\\w./-])" + Pattern.quote(folder);
        return text.replaceAll(start + "/", "").replaceAll(start + "(?![\\w.-])", ".");
    }

    /** For each script's source, the shortest suffix of its path that is unique. */
    private static Map<String, String> shortNames(List<Subject> subjects, Path here) {
        Map<String, String> paths = new HashMap<>();
        for (Subject subject : subjects) {
            if (subject.kind == Row.Kind.SCRIPT && !paths.containsKey(subject.source)) {
                paths.put(
                        subject.source, here.resolve(subject.source).normalize().toString());
            }
        }
        Map<String, Integer> uses = new HashMap<>();
        for (String path : new HashSet<>(paths.values())) {
            for (int slash = path.lastIndexOf('/'); slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
                uses.put(path.substring(slash), uses.getOrDefault(path.substring(slash), 0) + 1);
            }
        }
        for (Map.Entry<String, String> each : paths.entrySet()) {
            String path = each.getValue();
            int slash = path.lastIndexOf('/');
            while (slash > 0 && uses.getOrDefault(path.substring(slash), 0) > 1) {
                slash = path.lastIndexOf('/', slash - 1);
            }
            each.setValue(path.substring(slash + 1));
        }
        return paths;
    }
}
