package dev.salvo.internal.output;

import dev.salvo.SalvoException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the names of text styles, as concurrently takes them, into ANSI escapes. */
public final class Colors {
    static final String RESET = "\u001b[0m";

    private static final List<String> NAMES =
            List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
    private static final List<String> AUTO =
            List.of("36", "33", "32", "35", "34", "96", "93", "92", "95", "94", "31", "91");
    private static final Map<String, String> MODIFIERS = Map.of(
            "reset",
            "0",
            "bold",
            "1",
            "dim",
            "2",
            "italic",
            "3",
            "underline",
            "4",
            "inverse",
            "7",
            "hidden",
            "8",
            "strikethrough",
            "9",
            "overline",
            "53");
    private static final Pattern HEX = Pattern.compile("#([0-9a-f]{3}|[0-9a-f]{6})");

    private Colors() {}

    /** The escape for styles joined by dots, or nothing for none. The index picks the colour of {@code auto}. */
    public static String escape(String styles, int index) {
        if (styles.isEmpty()) {
            return "";
        }
        StringJoiner codes = new StringJoiner(";", "\u001b[", "m");
        for (String style : styles.split("\\.", -1)) {
            String name = style.toLowerCase(Locale.ROOT);
            String code = name.equals("auto")
                    ? AUTO.get(index % AUTO.size())
                    : MODIFIERS.containsKey(name) ? MODIFIERS.get(name) : color(name);
            if (code == null) {
                throw new SalvoException(
                        "'" + style + "' is not a colour; try auto, red, bgBlue, greenBright, bold or #23de43");
            }
            codes.add(code);
        }
        return codes.toString();
    }

    private static @Nullable String color(String style) {
        int base = style.startsWith("bg") ? 40 : 30;
        String name = style.substring(base == 40 ? 2 : 0)
                .replace("gray", "blackbright")
                .replace("grey", "blackbright");
        if (HEX.matcher(name).matches()) {
            int rgb = Integer.parseInt(
                    name.length() == 4 ? name.substring(1).replaceAll("\\w", "$0$0") : name.substring(1), 16);
            return (base + 8) + ";2;" + (rgb >> 16) + ";" + (rgb >> 8 & 0xff) + ";" + (rgb & 0xff);
        }
        boolean bright = name.endsWith("bright");
        int color = NAMES.indexOf(bright ? name.substring(0, name.length() - "bright".length()) : name);
        return color < 0 ? null : Integer.toString(base + color + (bright ? 60 : 0));
    }
}
