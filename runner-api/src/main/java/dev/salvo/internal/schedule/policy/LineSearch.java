package dev.salvo.internal.schedule.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Searches the lines of one stream as they come, as a person would read them: without colours and other escapes. */
final class LineSearch {
    /** The rest of a longer line is not searched. */
    private static final int MAX_LINE_BYTES = 16 << 10;

    private static final Pattern ESCAPE =
            Pattern.compile("\\e(\\[[0-?]*[ -/]*[@-~]?|][^\\a\\e]*\\a?|[ -/]*[0-~]?)|\\uFFFD$");

    private final List<Pattern> patterns;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean afterReturn;

    LineSearch(List<Pattern> patterns) {
        this.patterns = patterns;
    }

    /**
     * Returns true once a line matches. A line with no newline yet, such as a prompt, can match too, unless the pattern
     * depends on where the line ends, as {@code ready$} does.
     */
    boolean isFoundIn(byte[] more) {
        boolean grown = false;
        for (byte each : more) {
            if (each == '\r' || (each == '\n' && !afterReturn)) {
                if (matches(true)) {
                    return true;
                }
                line.reset();
                grown = false;
            } else if (each != '\n' && line.size() < MAX_LINE_BYTES) {
                line.write(each);
                grown = true;
            }
            afterReturn = each == '\r';
        }
        return grown && matches(false);
    }

    private boolean matches(boolean finished) {
        String text = ESCAPE.matcher(line.toString(UTF_8)).replaceAll("");
        for (Pattern pattern : patterns) {
            Matcher matcher = pattern.matcher(text);
            if (matcher.find() && (finished || !matcher.requireEnd())) {
                return true;
            }
        }
        return false;
    }
}
