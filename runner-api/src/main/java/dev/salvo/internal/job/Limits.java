package dev.salvo.internal.job;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.CompileLimit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The limits that are set by variables, for the command and the library alike. */
public record Limits(CompileLimit compiling, long cacheBytes) {
    private static final String CACHE_SIZE = "SALVO_CACHE_SIZE";

    /** Throws {@link SalvoException} for a value that is not understood. */
    public static Limits in(Environment environment) {
        String time = environment.variable(CompileLimit.VARIABLE, "").strip();
        String size = environment.variable(CACHE_SIZE, "").strip();
        return new Limits(
                time.isEmpty() ? CompileLimit.USUAL : new CompileLimit(seconds(time)),
                size.isEmpty() ? 1L << 30 : bytes(size));
    }

    /** The options of a JVM that compiles. */
    public List<String> compilerOptions() {
        return compiling.seconds() == CompileLimit.USUAL.seconds() ? List.of() : List.of(compiling.asJvmOption());
    }

    private static long seconds(String time) {
        Matcher parts = Pattern.compile("0*([1-9][0-9]{0,8})([smh]?)").matcher(time.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new SalvoException(
                    CompileLimit.VARIABLE + ": '" + time + "' is not a time of a second or more, such as 90s or 20m");
        }
        return Long.parseLong(parts.group(1)) * Map.of("m", 60, "h", 3600).getOrDefault(parts.group(2), 1);
    }

    private static long bytes(String size) {
        Matcher parts = Pattern.compile("([0-9]{1,15}(?:\\.[0-9]+)?) ?(?:([kmgt])i?)?b?")
                .matcher(size.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new SalvoException(CACHE_SIZE + ": '" + size + "' is not a size, such as 500m or 2g");
        }
        int power = parts.group(2) == null ? 0 : "kmgt".indexOf(parts.group(2)) + 1;
        return (long) (Double.parseDouble(parts.group(1)) * (1L << (10 * power)));
    }
}
