package dev.salvo.internal.kind.command;

import dev.salvo.SalvoException;
import dev.salvo.internal.kind.command.ShellText.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What GNU parallel's placeholders stand for in one job.
 *
 * @param values one from each list
 * @param number the job's number, from 1
 * @param slot the number of its slot, or {@link #SLOT} while that is not known
 */
record Replacements(List<String> values, int number, String slot) {
    static final String SLOT = "{%}";

    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(\\\\?)\\{(?:([#%])|(-?" + PlaceholderSyntax.POSITION + ")?" + PlaceholderSyntax.PART + ")}");

    /** An argument that is just a placeholder becomes as many arguments as that stands for. */
    List<String> inArguments(List<String> arguments) {
        List<String> replaced = new ArrayList<>();
        for (String argument : arguments) {
            Matcher matcher = PLACEHOLDER.matcher(argument);
            if (matcher.matches() && matcher.group(1).isEmpty()) {
                replaced.addAll(select(matcher));
            } else {
                replaced.add(matcher.replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1).isEmpty()
                                ? String.join(" ", select(found))
                                : found.group().substring(1))));
            }
        }
        return replaced;
    }

    /**
     * The command to run. It first puts the values in variables, where no quote of the user's can be open, and then only
     * refers to those. Unlike positional parameters, they are the same in a function.
     */
    String inShell(String command) {
        List<String> assignments = new ArrayList<>();
        String referring = ShellText.replace(command, PLACEHOLDER, (found, quoting) -> {
            List<String> variables = new ArrayList<>();
            for (String value : select(found)) {
                // Where sh is bash, arithmetic would run the commands in a value.
                if (quoting == Quoting.ARITHMETIC && !value.matches("[-+]?[0-9]+")) {
                    throw new SalvoException("'" + value + "' is not a whole number, so it cannot stand in $(( ))");
                }
                String variable = "salvo_value_" + (assignments.size() + 1);
                assignments.add(variable + "=" + ShellText.quote(value) + "; ");
                variables.add(variable);
            }
            return quoting.refer(variables);
        });
        return String.join("", assignments) + referring;
    }

    /** The command as a person would have typed it. This is only shown, and never run. */
    String shown(String command) {
        return ShellText.replace(
                command,
                PLACEHOLDER,
                (found, quoting) -> found.group().equals(SLOT)
                        ? slot
                        : select(found).stream()
                                .map(value -> shown(value, quoting))
                                .collect(Collectors.joining(" ")));
    }

    private static String shown(String value, Quoting quoting) {
        return switch (quoting) {
            case NONE -> ShellText.quote(value);
            case SINGLE -> value.replace("'", "'\\''");
            case DOUBLE -> value.replaceAll("[\"$`\\\\]", "\\\\$0");
            default -> value.replaceAll("[$`\\\\]", "\\\\$0");
        };
    }

    private List<String> select(MatchResult placeholder) {
        if (placeholder.group(2) != null) {
            return List.of(placeholder.group(2).equals("#") ? Integer.toString(number) : slot);
        }
        int position = placeholder.group(3) == null ? 0 : Integer.parseInt(placeholder.group(3));
        if (values.isEmpty() || Math.abs(position) > values.size()) {
            throw new SalvoException("there is no value for " + placeholder.group() + ", since each job has "
                    + values.size() + ". Write \\" + placeholder.group() + " if it is text.");
        }
        List<String> chosen =
                position == 0 ? values : List.of(values.get(position > 0 ? position - 1 : values.size() + position));
        return chosen.stream().map(value -> part(value, placeholder.group(4))).toList();
    }

    private static String part(String path, String which) {
        return switch (which) {
            case "." -> withoutExtension(path);
            case "/" -> fileName(path);
            case "/." -> withoutExtension(fileName(path));
            case "//" -> folder(path);
            default -> path;
        };
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static String withoutExtension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? path.substring(0, dot) : path;
    }

    /** As {@code dirname} gives it. */
    private static String folder(String path) {
        String trimmed = withoutLastSlashes(path);
        int slash = trimmed.lastIndexOf('/');
        return slash < 0 ? "." : withoutLastSlashes(trimmed.substring(0, slash + 1));
    }

    private static String withoutLastSlashes(String path) {
        int end = path.length();
        while (end > 1 && path.charAt(end - 1) == '/') {
            end--;
        }
        return path.substring(0, end);
    }
}
