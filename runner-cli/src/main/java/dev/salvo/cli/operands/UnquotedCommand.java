package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import dev.salvo.internal.kind.command.PlaceholderSyntax;
import dev.salvo.internal.os.Environment;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Refuses a command that was typed as for GNU parallel, in several words. Each word would be a job by itself, and one such
 * as <code>{}</code> or {@code python3} would run the values.
 */
public final class UnquotedCommand {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_./+-]+");

    /** A word such as {@code sort|uniq} or {@code $EDITOR}, which is a command without being the name of one. */
    private static final Pattern SHELL_CODE = Pattern.compile("[^;&|<>]+[;&|<>].+|[($`~].*");

    /** Given nothing but a value, each of these runs it. */
    private static final Pattern RUNS_ITS_ARGUMENT =
            Pattern.compile("(.*/)?((ba|da|k|z)?sh|python[0-9.]*|perl|ruby|node|php"
                    + "|Rscript|java|jbang|env|sudo|nice|nohup|time|xargs|exec|eval|command)");

    private UnquotedCommand() {}

    /**
     * Checks the operands of a command line that has values.
     *
     * @param isCommand whether the jobs' shell knows a word. It is asked only about operands that look like one command
     */
    public static void refuse(
            List<String> operands, boolean shell, boolean replace, Environment caller, Predicate<String> isCommand) {
        if (operands.size() < 2) {
            return;
        }
        List<String> later = operands.subList(1, operands.size()).stream()
                .filter(UnquotedCommand::isUnmarked)
                .toList();
        boolean unquoted = shell
                ? !later.isEmpty()
                        && (hasStrayWord(operands, replace) || isOneCommand(operands.get(0), later, isCommand))
                : later.stream()
                        .anyMatch(word -> isWord(word) && PlaceholderSyntax.mayBeIn(word) && !caller.exists(word));
        if (unquoted) {
            throw new SalvoException("each operand is a job of its own, so quote the command as one: '"
                    + String.join(" ", operands).replace("'", "'\\''") + "'"
                    + (shell ? ". If they are meant as separate commands, start each with sh:" : ""));
        }
    }

    /** Asks the shell, which also knows its built-in commands and keywords. */
    public static Predicate<String> knownToShell(Environment ofJobs, List<String> variables) {
        return word -> {
            Environment searching = ofJobs;
            for (String variable : variables) {
                if (variable.startsWith("PATH=")) {
                    searching = ofJobs.with(Map.of("PATH", variable.substring("PATH=".length())));
                }
            }
            // For a path, some shells say only whether it exists.
            List<String> line = List.of(
                    "/bin/sh",
                    "-c",
                    "case $0 in */*) [ -f \"$0\" ] && [ -x \"$0\" ];; *) command -v -- \"$0\";; esac",
                    word);
            try {
                return searching
                                .applyTo(new ProcessBuilder(line))
                                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .onExit()
                                .join()
                                .exitValue()
                        == 0;
            } catch (IOException noFolder) {
                // The check of the jobs names that problem.
                return true;
            }
        };
    }

    /** As in <code>cp {} backup</code>: one word that is only an argument, or that would get no value while others do. */
    private static boolean hasStrayWord(List<String> operands, boolean replace) {
        long using = operands.stream().filter(PlaceholderSyntax::mayBeIn).count();
        for (String operand : operands) {
            if (using > 0
                    && isUnmarked(operand)
                    && isWord(operand)
                    && (replace
                            ? using < operands.size() || operand.startsWith("{")
                            : PlaceholderSyntax.mayBeIn(operand))) {
                return true;
            }
        }
        return false;
    }

    /** As in {@code grep error} and {@code python3 tool.py}, but not in {@code wc md5sum}. */
    private static boolean isOneCommand(String first, List<String> later, Predicate<String> isCommand) {
        if (!NAME.matcher(first).matches()) {
            return false;
        }
        return RUNS_ITS_ARGUMENT.matcher(first).matches()
                || later.stream()
                        .filter(operand -> isWord(operand) && !PlaceholderSyntax.mayBeIn(operand))
                        .anyMatch(word -> !SHELL_CODE.matcher(word).matches() && !isCommand.test(word));
    }

    /** An operand that says what it is, such as {@code sh:wc} or {@code @list}, is meant as a job. */
    private static boolean isUnmarked(String operand) {
        return !operand.startsWith("sh:")
                && !operand.startsWith("jbang:")
                && !operand.startsWith("@")
                && !Operands.namesPackageScript(operand);
    }

    private static boolean isWord(String operand) {
        return !operand.isEmpty() && operand.chars().noneMatch(Character::isWhitespace);
    }
}
