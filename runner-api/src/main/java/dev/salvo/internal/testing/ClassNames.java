package dev.salvo.internal.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the names of classes, also as reports decorate them. */
public final class ClassNames {
    private static final Pattern TOP_LEVEL = Pattern.compile(".[^$(\\[ ]*");

    private ClassNames() {}

    /** The outermost class, as in {@code demo.SumTest} for {@code demo.SumTest$Big(slow)}. */
    public static String topLevel(String name) {
        Matcher start = TOP_LEVEL.matcher(name);
        return start.lookingAt() ? start.group() : name;
    }

    /** Whether the name is the class's own, with or without a report's suffix, or that of a class nested in it. */
    static boolean isWithin(String name, String className) {
        return name.equals(className) || name.startsWith(className + "$") || name.startsWith(className + "(");
    }
}
