package dev.salvo.internal.kind.command;

import java.util.regex.Pattern;

/** The syntax of GNU parallel's placeholders. The constants are parts of regular expressions. */
public final class PlaceholderSyntax {
    /** The position of a value, from 1, without the minus that counts from the end. */
    static final String POSITION = "[1-9][0-9]{0,5}";

    /** One group: which part of a path is meant, or nothing for the whole. */
    static final String PART = "(\\.|/|//|/\\.|)";

    /** What stands between the braces unless a column is named. It also takes near misses, such as <code>{0}</code>. */
    static final String UNNAMED = "-?[0-9]*[./]{0,2}|[#%]";

    private static final Pattern ANY_UNNAMED = unescaped(UNNAMED);
    private static final Pattern ANY = unescaped(UNNAMED + "|\\p{L}[^{},\\s]*");

    /** A bare number in braces is more often a part of a regular expression. */
    private static final Pattern UNMISTAKABLE = unescaped("(?![0-9]+})[0-9]*" + PART + "|[#%]");

    private PlaceholderSyntax() {}

    /** Whether the text has a placeholder, or a word in braces that may name a column. */
    public static boolean mayBeIn(String text) {
        return ANY.matcher(text).find();
    }

    /** Whether the text has one that names no column. */
    public static boolean unnamedIn(String text) {
        return ANY_UNNAMED.matcher(text).find();
    }

    /** Whether the text has one that can hardly be meant as anything else. */
    public static boolean surelyIn(String text) {
        return UNMISTAKABLE.matcher(text).find();
    }

    /** Braces that follow neither a backslash nor the shell's dollar sign. */
    static Pattern unescaped(String inBraces) {
        return Pattern.compile("(?<![$\\\\])\\{(?:" + inBraces + ")}");
    }
}
