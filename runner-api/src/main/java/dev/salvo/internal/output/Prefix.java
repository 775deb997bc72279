package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.os.Environment;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What starts each line of a job's output.
 *
 * @param template text with words in braces, or empty for no prefix
 * @param time the format of the time, or null for the usual one
 * @param widths what the values of words are padded to, or null for no padding
 */
public record Prefix(
        String template,
        int length,
        Timestamps time,
        boolean color,
        @Nullable Map<String, Integer> widths) {
    static final Prefix NONE = new Prefix("", 10, new Timestamps(null, Environment.ofThisProcess()), true, null);

    private static final List<String> WORDS = List.of("index", "pid", "time", "command", "name");

    public Prefix withTemplate(String kind) {
        for (Matcher word = Pattern.compile("\\{([A-Za-z]+)}").matcher(kind); word.find(); ) {
            if (!WORDS.contains(word.group(1))) {
                throw new SalvoException(
                        "a prefix cannot show " + word.group() + "; try {" + String.join("}, {", WORDS) + "}");
            }
        }
        return new Prefix(
                kind.equals("none") ? "" : WORDS.contains(kind) ? "[{" + kind + "}]" : kind,
                length,
                time,
                color,
                widths);
    }

    public Prefix withLength(int characters) {
        if (characters < 2) {
            throw new SalvoException("the prefix length must be at least 2, not " + characters);
        }
        return new Prefix(template, characters, time, color, widths);
    }

    public Prefix withTimePattern(String pattern) {
        try {
            return new Prefix(
                    template,
                    length,
                    new Timestamps(DateTimeFormatter.ofPattern(pattern), Environment.ofThisProcess()),
                    color,
                    widths);
        } catch (IllegalArgumentException e) {
            throw new SalvoException("'" + pattern + "' is not a timestamp format: " + e.getMessage());
        }
    }

    public Prefix withColor(boolean on) {
        return new Prefix(template, length, time, on, widths);
    }

    public Prefix withPadding(boolean on) {
        return new Prefix(template, length, time, color, on ? Map.of() : null);
    }

    Prefix forCaller(Environment caller) {
        return new Prefix(template, length, time.forCaller(caller), color, widths);
    }

    /** The prefix for a run of these jobs. */
    Prefix fittedTo(List<JobSpec> jobs) {
        if (widths == null) {
            return this;
        }
        Map<String, Integer> widest = new HashMap<>();
        for (int place = 0; place < jobs.size(); place++) {
            JobSpec job = jobs.get(place);
            widest.merge("index", width(indexOf(job, place)), Math::max);
            widest.merge("name", width(job.label()), Math::max);
            widest.merge("command", width(shorten(job.commandLine())), Math::max);
        }
        return new Prefix(template, length, time, color, widest);
    }

    /** The prefix as of now and the job's tag, each with the space or tab that follows it. A job may have neither. */
    byte[] of(RunningJob job) {
        String filled = template.isEmpty() || job.spec().raw() ? "" : filledFor(job);
        String tag = job.spec().look().tag();
        return (tag == null ? filled : filled + tag + "\t").getBytes(UTF_8);
    }

    private String filledFor(RunningJob job) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < template.length(); at++) {
            int close = template.charAt(at) == '{' ? template.indexOf('}', at) : -1;
            if (close > 0 && WORDS.contains(template.substring(at + 1, close))) {
                String word = template.substring(at + 1, close);
                Object value = value(word, job);
                text.append(value);
                if (widths != null) {
                    text.append(" ".repeat(Math.max(0, widths.getOrDefault(word, 0) - width(value))));
                }
                at = close;
            } else {
                text.append(template.charAt(at));
            }
        }
        String styles = job.spec().look().color();
        String escape = color && styles != null ? Colors.escape(styles, job.index()) : "";
        return escape.isEmpty() ? text + " " : escape + text + Colors.RESET + " ";
    }

    private Object value(String word, RunningJob job) {
        return switch (word) {
            case "index" -> indexOf(job.spec(), job.index());
            case "pid" -> job.pid().orElse(0);
            case "time" -> time.of(Instant.now());
            case "command" -> shorten(job.spec().commandLine().replace('\n', ' '));
            default -> job.spec().label();
        };
    }

    private static int indexOf(JobSpec job, int place) {
        return Objects.requireNonNullElse(job.look().index(), place);
    }

    private static int width(Object value) {
        String text = value.toString();
        return text.codePointCount(0, text.length());
    }

    /** Keeps both ends, around two dots. */
    private String shorten(String command) {
        int tail = (length - 2) / 2;
        return command.length() <= length
                ? command
                : command.substring(0, length - 2 - tail) + ".." + command.substring(command.length() - tail);
    }
}
