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
                IntStream.rangeClosed(1, count).mapToObj(n -> "${" + n + "}").toList();
        Matcher matcher = PLACEHOLDER.matcher(command);
        StringBuilder text = new StringBuilder();
        char quote = 0;
        for (int at = 0; at < command.length(); ) {
            char c = command.charAt(at);
            int next = at + 1;
            if (matcher.region(at, command.length()).lookingAt()) {
                next = matcher.end();
                text.append(
                        matcher.group(1).isEmpty()
                                ? reference(matcher, parameters, quote)
                                : matcher.group().substring(1));
            } else {
                if (c == '\\' && quote != '\'') {
                    next = Math.min(at + 2, command.length());
                } else if (c == quote) {
                    quote = 0;
                } else if (quote == 0 && (c == '\'' || c == '"')) {
                    quote = c;
                } else if (c == '$' && quote != '\'' && command.startsWith("{", next)) {
                    // ${1} is the shell's own syntax, not a placeholder.
                    next++;
                }
                text.append(command, at, next);
            }
            at = next;
        }
        return text.toString();
    }

    private static String reference(MatchResult placeholder, List<String> parameters, char quote) {
        List<String> selected = select(placeholder, parameters);
        String joined = String.join(quote == 0 && placeholder.group(2).equals("@") ? "\" \"" : " ", selected);
        if (selected.isEmpty() || quote == '"') {
            return joined;
        }
        return quote == 0 ? "\"" + joined + "\"" : "'\"" + joined + "\"'";
    }

    private static List<String> select(MatchResult placeholder, List<String> values) {
        if (!Character.isDigit(placeholder.group(2).charAt(0))) {
            return values;
        }
        int number = Integer.parseInt(placeholder.group(2));
        return number <= values.size() ? List.of(values.get(number - 1)) : List.of();
    }
}
