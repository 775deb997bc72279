package dev.salvo.internal.kind.command;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Replaces {@code {1}}, {@code {@}} and {@code {*}}. */
public final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("(\\\\?)\\{([@*]|[1-9][0-9]{0,5})}");

    private Placeholders() {}

    /** An argument that is just a placeholder becomes as many arguments as that stands for. */
    public static List<String> inArguments(List<String> arguments, List<String> values) {
        List<String> replaced = new ArrayList<>();
        for (String argument : arguments) {
            Matcher matcher = PLACEHOLDER.matcher(argument);
            if (matcher.matches()
                    && matcher.group(1).isEmpty()
                    && !matcher.group(2).equals("*")) {
                replaced.addAll(select(matcher, values));
            } else {
                replaced.add(matcher.replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1).isEmpty()
                                ? String.join(" ", select(found, values))
                                : found.group().substring(1))));
            }
        }
        return replaced;
    }

    /** Replaces each placeholder by references to positional parameters, quoted to suit where it stands. */
    static String inShell(String command, int count) {
        List<String> parameters =
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
        return ShellText.replace(command, PLACEHOLDER, (found, quoting) -> {
            List<String> selected = select(found, parameters);
            return quoting == ShellText.Quoting.NONE && found.group(2).equals("*") && count > 0
                    ? '"' + ShellText.Quoting.DOUBLE.refer(selected) + '"'
                    : quoting.refer(selected);
        });
    }

    private static List<String> select(MatchResult placeholder, List<String> values) {
        if (!Character.isDigit(placeholder.group(2).charAt(0))) {
            return values;
        }
        int number = Integer.parseInt(placeholder.group(2));
        return number <= values.size() ? List.of(values.get(number - 1)) : List.of();
    }
}
