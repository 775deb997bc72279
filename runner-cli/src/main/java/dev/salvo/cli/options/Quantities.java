package dev.salvo.cli.options;

import dev.salvo.SalvoException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers, counts, durations and sizes as options write them. */
final class Quantities {
    private static final Pattern AMOUNT = Pattern.compile("([0-9]{1,18}(?:\\.[0-9]{1,9})?)([a-z%]*)");
    private static final Map<String, Long> MILLISECONDS = Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L);

    private Quantities() {}

    static int integer(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new SalvoException(
                    "'" + text + "' is not a whole number" + (text.matches("-?[0-9]+") ? " in range" : ""));
        }
    }

    /** A number, or a percentage of the CPUs that comes to at least 1. */
    static int count(String text) {
        if (!text.endsWith("%")) {
            return integer(text);
        }
        long cpus = Runtime.getRuntime().availableProcessors();
        long hundredths = amount(text, Map.of("%", cpus), "a number or a percentage, such as 4 or 50%");
        return hundredths == 0 ? 0 : (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(hundredths / 100.0)));
    }

    /** A duration in which a bare number is seconds. */
    static Duration seconds(String text) {
        return duration(text, 1000);
    }

    /** A duration in which a bare number is milliseconds. */
    static Duration milliseconds(String text) {
        return duration(text, 1);
    }

    static long size(String text) {
        Map<String, Long> units = new HashMap<>(Map.of("", 1L, "b", 1L));
        for (int i = 0; i < 3; i++) {
            for (String suffix : List.of("", "b", "ib")) {
                units.put("kmg".charAt(i) + suffix, 1024L << (10 * i));
            }
        }
        return amount(text, units, "a size, such as 4096, 64k or 200m");
    }

    private static Duration duration(String text, long bare) {
        Map<String, Long> units = new HashMap<>(MILLISECONDS);
        units.put("", bare);
        return Duration.ofMillis(amount(text, units, "a duration, such as 500ms, 30s or 5m"));
    }

    private static long amount(String text, Map<String, Long> units, String expected) {
        Matcher matcher = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
        Long unit = matcher.matches() ? units.get(matcher.group(2)) : null;
        if (unit == null) {
            throw new SalvoException("'" + text + "' is not " + expected);
        }
        return Math.round(Double.parseDouble(matcher.group(1)) * unit);
    }
}
