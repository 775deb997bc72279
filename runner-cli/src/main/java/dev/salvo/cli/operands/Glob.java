package dev.salvo.cli.operands;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.PatternSyntaxException;

/** Expands a pattern as a shell would, with {@code **} for any number of folders, none included. */
final class Glob {
    private Glob() {}

    static boolean isPattern(String word) {
        return word.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /**
     * The regular files that match, sorted. A hidden name matches only a part that starts with a dot. A relative
     * pattern starts at the base, and gives relative paths.
     */
    static List<Path> files(String pattern, Path base) {
        List<String> parts = new ArrayList<>();
        for (String part : pattern.split("/", -1)) {
            // **.java is short for **/*.java
            parts.addAll(part.startsWith("**") && part.length() > 2 ? List.of("**", part.substring(1)) : List.of(part));
        }
        if (parts.get(parts.size() - 1).equals("**")) {
            parts.add("*");
        }
        Set<Path> found = new TreeSet<>();
        try {
            collect(base, Path.of(pattern.startsWith("/") ? "/" : ""), parts, found);
        } catch (PatternSyntaxException notAPattern) {
            return List.of();
        }
        return List.copyOf(found);
    }

    private static void collect(Path base, Path at, List<String> parts, Set<Path> found) {
        if (parts.isEmpty()) {
            if (Files.isRegularFile(base.resolve(at))) {
                found.add(at);
            }
            return;
        }
        String part = parts.get(0);
        List<String> rest = parts.subList(1, parts.size());
        if (part.equals("**")) {
            collect(base, at, rest, found);
            for (Path child : children(base, at, "*")) {
                if (Files.isDirectory(base.resolve(child), LinkOption.NOFOLLOW_LINKS)) {
                    collect(base, child, parts, found);
                }
            }
        } else if (isPattern(part) && !base.resolve(at).resolve(part).toFile().exists()) {
            children(base, at, part).forEach(child -> collect(base, child, rest, found));
        } else {
            collect(base, at.resolve(part), rest, found);
        }
    }

    private static List<Path> children(Path base, Path folder, String part) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(base.resolve(folder), part)) {
            for (Path entry : entries) {
                if (part.startsWith(".") || !entry.getFileName().toString().startsWith(".")) {
                    children.add(folder.resolve(entry.getFileName()));
                }
            }
        } catch (IOException notAReadableFolder) {
            // As in a shell, it holds no match.
        }
        return children;
    }
}
