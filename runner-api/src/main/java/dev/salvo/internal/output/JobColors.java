package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the colours that a job has set in one stream to its own text. Each line, and each piece of one, sets them as it
 * starts and resets them as it ends, since a prefix or another job may come next.
 */
final class JobColors {
    private static final Pattern STYLE = Pattern.compile("\\e\\[([0-9;:]*)m");

    /** The start of an escape or of a UTF-8 character, into which no reset may be put. */
    private static final Pattern UNFINISHED =
            Pattern.compile("(\\e(\\[[0-?]{0,64}[ -/]?|][^\\a\\e\\n]{0,2048}\\e?|[ -/])?"
                    + "|[\\xc2-\\xdf]|[\\xe0-\\xef][\\x80-\\xbf]?|[\\xf0-\\xf4][\\x80-\\xbf]{0,2})\\z");

    private static final int LONGEST_UNFINISHED = 2052;

    /** The parameters in force, each by the attribute that it sets. */
    private final Map<Integer, String> active = new LinkedHashMap<>();

    private String held = "";

    static boolean areIn(byte[] bytes) {
        for (byte each : bytes) {
            if (each == 0x1b) {
                return true;
            }
        }
        return false;
    }

    /** The result may be empty. */
    byte[] confine(byte[] bytes) {
        if (active.isEmpty() && held.isEmpty() && !areIn(bytes)) {
            return bytes;
        }
        String text = held + new String(bytes, ISO_8859_1);
        Matcher unfinished =
                UNFINISHED.matcher(text).region(Math.max(0, text.length() - LONGEST_UNFINISHED), text.length());
        int end = unfinished.find() ? unfinished.start() : text.length();
        held = text.substring(end);
        StringBuilder confined = new StringBuilder();
        for (int from = 0; from < end; ) {
            int newline = text.indexOf('\n', from);
            int to = newline < 0 ? end : newline;
            confined.append(confine(text.substring(from, to))).append(newline < 0 ? "" : "\n");
            from = to + 1;
        }
        return confined.toString().getBytes(ISO_8859_1);
    }

    /** What is still held at the job's end. Half an escape would swallow the text after it, and is dropped. */
    byte[] rest() {
        return held.startsWith("\u001b") ? new byte[0] : held.getBytes(ISO_8859_1);
    }

    /** A piece that is nothing but styles is dropped, or it would open a line that has nothing to show. */
    private String confine(String piece) {
        String before = active.isEmpty() ? "" : "\u001b[" + String.join(";", active.values()) + "m";
        int styleLength = 0;
        for (Matcher style = STYLE.matcher(piece); style.find(); ) {
            styleLength += style.end() - style.start();
            apply(style.group(1).split(";", -1));
        }
        return styleLength == piece.length() ? "" : before + piece + (active.isEmpty() ? "" : Colors.RESET);
    }

    private void apply(String[] parameters) {
        for (int at = 0; at < parameters.length; at++) {
            String parameter = parameters[at];
            int colon = parameter.indexOf(':');
            int code = number(colon < 0 ? parameter : parameter.substring(0, colon));
            if (colon < 0 && (code == 38 || code == 48 || code == 58) && at + 1 < parameters.length) {
                // One of 256 colours takes two more parameters, and red, green and blue take four.
                int end = Math.min(parameters.length, at + (number(parameters[at + 1]) == 5 ? 3 : 5));
                parameter = String.join(";", Arrays.copyOfRange(parameters, at, end));
                at = end - 1;
            }
            switch (code) {
                case 0 -> active.clear();
                case 22 -> active.keySet().removeIf(attribute -> attribute == 1 || attribute == 2);
                case 23, 24, 25, 27, 28, 29 -> active.remove(code - 20);
                case 39, 49, 59 -> active.remove(code - 1);
                case 55 -> active.remove(53);
                default -> active.put(attribute(code), parameter);
            }
        }
    }

    private static int attribute(int code) {
        if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) {
            return 38;
        }
        if ((code >= 40 && code <= 47) || (code >= 100 && code <= 107)) {
            return 48;
        }
        return code == 21 ? 4 : code == 6 ? 5 : code;
    }

    private static int number(String digits) {
        return digits.isEmpty() ? 0 : digits.length() > 3 || digits.contains(":") ? -1 : Integer.parseInt(digits);
    }
}
