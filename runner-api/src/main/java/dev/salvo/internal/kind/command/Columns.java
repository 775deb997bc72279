package dev.salvo.internal.kind.command;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the placeholders of a job that has yet to get its values, so that {@link Replacements} needs only positions. */
public final class Columns {
    private static final String WORD = "[\\p{L}_][\\p{L}\\p{N}_-]*";

    private Columns() {}

    /**
     * Turns <code>{city}</code> and <code>{file/.}</code> into <code>{2}</code> and <code>{3/.}</code>. Another word in
     * braces is refused, since a misspelt name would otherwise reach every job as text.
     *
     * @param names one for each position, and empty where a column has none
     */
    public static JobSpec numbered(JobSpec job, List<String> names) {
        return rewrite(job, pattern(names, WORD), found -> {
            int position = names.indexOf(found.group(2)) + 1;
            if (position == 0) {
                throw new SalvoException("there is no column for " + found.group() + "; the header has "
                        + String.join(
                                ", ",
                                names.stream().filter(name -> !name.isEmpty()).toList()) + ". Write \\"
                        + found.group() + " if it is text.");
            }
            if (names.lastIndexOf(found.group(2)) >= position) {
                throw new SalvoException("two lists have a column for " + found.group()
                        + "; use its position, such as {" + position + "}");
            }
            return "{" + position + found.group(3) + "}";
        });
    }

    public static boolean areNamedIn(JobSpec job, List<String> names) {
        Pattern named = pattern(names, "(?!)");
        return named.matcher(job.commandLine())
                .results()
                .anyMatch(found -> found.group(1).isEmpty());
    }

    /** Drops the placeholders of the positions that follow those present, up to the usual number. */
    public static JobSpec without(JobSpec job, int present, long usual) {
        // The empty group stands where the other patterns have a backslash.
        Pattern positional =
                PlaceholderSyntax.unescaped("()-?(" + PlaceholderSyntax.POSITION + ")" + PlaceholderSyntax.PART);
        return rewrite(job, positional, found -> {
            int position = Integer.parseInt(found.group(2));
            return position > present && position <= usual ? "" : found.group();
        });
    }

    /** Its groups are a backslash, the name and the part of a path. A header that is a number leaves positions alone. */
    private static Pattern pattern(List<String> names, String otherNames) {
        StringJoiner any = new StringJoiner("|");
        names.stream()
                .filter(name -> !name.matches(PlaceholderSyntax.UNNAMED))
                .forEach(name -> any.add(Pattern.quote(name)));
        return Pattern.compile("(?<!\\$)(\\\\?)\\{(" + any.add(otherNames) + ")" + PlaceholderSyntax.PART + "}");
    }

    /** An argument that is rewritten to nothing is left out. */
    private static JobSpec rewrite(JobSpec job, Pattern placeholder, Function<MatchResult, String> replacement) {
        List<String> arguments = new ArrayList<>();
        for (String argument : job.arguments()) {
            String rewritten = placeholder
                    .matcher(argument)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            found.group(1).isEmpty()
                                    ? replacement.apply(found)
                                    : found.group().substring(1)));
            if (argument.isEmpty() || !rewritten.isEmpty()) {
                arguments.add(rewritten);
            }
        }
        JobSpec changed = job.withArguments(arguments);
        if (!(job.kind() instanceof ShellJob shell)) {
            return changed;
        }
        String command = ShellText.replace(shell.command(), placeholder, (found, quoting) -> replacement.apply(found));
        changed = changed.withKind(new ShellJob(command, shell.values())).withSource(command);
        return job.name().equals(job.source()) ? changed.withName(command) : changed;
    }
}
