package dev.salvo.internal.testing.runner;

import dev.salvo.internal.kind.jbang.Directives;
import dev.salvo.internal.kind.script.SourceOutline;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.testing.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tells the source of one of a project's test classes from a script, which brings its own JUnit by a directive. */
final class SourceOperands {
    private SourceOperands() {}

    /** The selection with a pattern in place of each such source. */
    static Selection asPatterns(Selection selection, Environment caller) throws IOException {
        Selection changed = selection;
        for (Path file : selection.scripts()) {
            Path path = caller.resolve(file);
            String text = Files.isRegularFile(path) ? SourceText.read(path) : null;
            if (text != null && !Directives.anyIn(text)) {
                changed = changed.minusScript(file).plusPattern(patternOf(file, text));
            }
        }
        return changed;
    }

    /** A file may hold several classes, not all of them tests. They are one pattern, since each pattern has to match a test. */
    static String patternOf(Path file, String text) {
        SourceOutline outline = new SourceOutline(text);
        String prefix = outline.packageName().isEmpty() ? "" : outline.packageName() + ".";
        Set<String> names = new LinkedHashSet<>(List.of(file.toFile().getName().replaceFirst("\\.[^.]*$", "")));
        names.addAll(outline.types());
        if (names.size() == 1) {
            return prefix + names.iterator().next();
        }
        String choice = prefix.replace('.', '/') + "(" + String.join("|", names) + ")";
        return "%regex[" + choice.replaceAll("[^\\p{L}\\p{N}_/|()]", ".") + ".class]";
    }
}
