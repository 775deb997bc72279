package dev.salvo.internal.testing.runner;

import dev.salvo.internal.kind.jbang.Directives;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.testing.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the source of one of a project's test classes from a script, which brings its own JUnit by a directive. */
final class SourceOperands {
    private static final Pattern PACKAGE = Pattern.compile("(?mU)^\\s*package\\s+([\\w.]+)");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");

    private SourceOperands() {}

    /** The selection with a pattern in place of each such source. */
    static Selection asPatterns(Selection selection, Environment caller) throws IOException {
        Selection changed = selection;
        for (Path file : selection.scripts()) {
            Path path = caller.resolve(file);
            String text = Files.isRegularFile(path) ? SourceText.read(path) : null;
            if (text != null && !Directives.anyIn(text)) {
                changed = changed.minusScript(file).plusPattern(classOf(file, text));
            }
        }
        return changed;
    }

    private static String classOf(Path file, String text) {
        Matcher declared = PACKAGE.matcher(COMMENT.matcher(text).replaceAll(" "));
        return (declared.find() ? declared.group(1) + "." : "")
                + file.toFile().getName().replaceFirst("\\.[^.]*$", "");
    }
}
