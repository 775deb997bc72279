package dev.salvo.internal.kind.jbang.builder;

import dev.salvo.internal.kind.jbang.Directives;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.os.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of a script that JBang reads as a directive, for a message about it. */
record DirectiveLine(Path file, int number, String text) {
    /** A directive whose value starts with two plain words. Descriptions are meant to be prose. */
    private static final Pattern PROSE =
            Pattern.compile("//(?!DESCRIPTION|DOCS)[A-Z_]+\\s+\\p{L}+,?\\s+\\p{L}+([\\s,].*|\\.)?");

    /** The first that has the word among its values, or null. */
    static @Nullable DirectiveLine naming(String word, List<Path> sources) {
        return first(sources, text -> List.of(text.split("[\\s,;=]+", -1)).contains(word));
    }

    /** The first that reads like a comment, or null. */
    static @Nullable DirectiveLine inProse(List<Path> sources) {
        return first(sources, PROSE.asMatchPredicate());
    }

    /** The same among those that give options to the JVM, which would fail on them only as it starts. */
    static @Nullable DirectiveLine optionsInProse(List<Path> sources) {
        return first(sources, PROSE.asMatchPredicate().and(text -> text.matches("//(JAVA|RUNTIME)_OPTIONS.*")));
    }

    String explain() {
        return "Line " + number + " of " + file.getFileName() + ", \"" + text
                + "\", was read as a JBang directive. If it is a comment, put a space after the slashes.";
    }

    private static @Nullable DirectiveLine first(List<Path> sources, Predicate<String> wanted) {
        for (Path file : sources) {
            List<String> lines = TextFile.read(NamedFile.of(file)).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                String text = lines.get(i).stripTrailing();
                if (Directives.isDirective(text) && wanted.test(text)) {
                    return new DirectiveLine(file, i + 1, text);
                }
            }
        }
        return null;
    }
}
