package dev.salvo.internal.kind.command;

import dev.salvo.SalvoException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the placeholders in a shell command, and how each is quoted where it stands. */
final class ShellText {
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<(-?)[ \\t]*([^\\s;&|<>()]+)");
    private static final Pattern CASE = Pattern.compile("\\bcase\\s+\\S.*?\\sin\\s");
    private static final Pattern ESAC = Pattern.compile("\\besac\\b");

    /** What encloses a piece of a command. */
    enum Quoting {
        NONE,
        SINGLE,
        DOUBLE,
        ARITHMETIC,
        HERE_DOCUMENT,
        LITERAL_HERE_DOCUMENT;

        /** Text that stands here for the values of these parameters, each as one word if nothing encloses it. */
        String refer(List<String> parameters) {
            String joined = parameters.stream()
                    .map(name -> "${" + name + "}")
                    .collect(Collectors.joining(this == NONE ? "\" \"" : " "));
            return switch (this) {
                case NONE -> parameters.isEmpty() ? "" : "\"" + joined + "\"";
                case SINGLE -> parameters.isEmpty() ? "" : "'\"" + joined + "\"'";
                case DOUBLE, ARITHMETIC, HERE_DOCUMENT -> joined;
                case LITERAL_HERE_DOCUMENT ->
                    throw new SalvoException(
                            "a placeholder cannot be replaced in a here-document whose delimiter is quoted");
            };
        }
    }

    /** Something that was opened at {@code start}, and that the text {@code closer} ends. */
    private record Open(Quoting quoting, String closer, int start) {}

    private final String command;
    private final Matcher placeholder;
    private final BiFunction<MatchResult, Quoting, String> replacement;
    private final StringBuilder text = new StringBuilder();
    private final Deque<Open> open = new ArrayDeque<>();
    private final Deque<MatchResult> hereDocuments = new ArrayDeque<>();
    private int at;

    private ShellText(String command, Pattern placeholder, BiFunction<MatchResult, Quoting, String> replacement) {
        this.command = command;
        this.placeholder = placeholder.matcher(command);
        this.replacement = replacement;
    }

    /** The pattern's first group is a backslash before the placeholder, which makes it text. */
    static String replace(String command, Pattern placeholder, BiFunction<MatchResult, Quoting, String> replacement) {
        ShellText shell = new ShellText(command, placeholder, replacement);
        shell.readUpTo(command.length(), Quoting.NONE);
        return shell.text.toString();
    }

    /** The text as one word of a command. */
    static String quote(String word) {
        return word.matches("[\\p{L}\\p{N}_./:@%+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private void readUpTo(int end, Quoting outermost) {
        int depth = open.size();
        while (at < end) {
            Open inner = open.size() > depth ? open.getFirst() : null;
            Quoting quoting = inner == null ? outermost : inner.quoting;
            if (placeholder.region(at, end).lookingAt()) {
                text.append(
                        placeholder.group(1).isEmpty()
                                ? replacement.apply(placeholder, quoting)
                                : placeholder.group().substring(1));
                at = placeholder.end();
            } else if (inner != null && closes(inner)) {
                copy(open.pop().closer.length());
            } else if (quoting == Quoting.SINGLE || quoting == Quoting.LITERAL_HERE_DOCUMENT) {
                copy(1);
            } else if (!readExpansion(quoting) && !(quoting == Quoting.NONE && readSyntax())) {
                copy(1);
            }
        }
    }

    /** The parenthesis after a pattern of {@code case} closes nothing. */
    private boolean closes(Open inner) {
        return sees(inner.closer) && !(inner.closer.equals(")") && count(CASE, inner) > count(ESAC, inner));
    }

    private long count(Pattern word, Open within) {
        return word.matcher(command).region(within.start, at).results().count();
    }

    /** Reads what has a meaning even in double quotes. <code>${1}</code> is the shell's own, and no placeholder. */
    private boolean readExpansion(Quoting quoting) {
        if (sees("\\") || sees("${") || sees("$$")) {
            copy(2);
            return true;
        }
        return opens("$((", Quoting.ARITHMETIC, "))")
                || opens("$(", Quoting.NONE, ")")
                || opens("`", Quoting.NONE, "`")
                || (quoting == Quoting.ARITHMETIC && opens("(", Quoting.ARITHMETIC, ")"));
    }

    /** Reads what has a meaning only outside quotes. */
    private boolean readSyntax() {
        if (sees("#") && (at == 0 || " \t\n;&|(".indexOf(command.charAt(at - 1)) >= 0)) {
            int newline = command.indexOf('\n', at);
            copy((newline < 0 ? command.length() : newline) - at);
        } else if (sees("<<<")) {
            copy(3);
        } else if (sees("<<")) {
            Matcher start = HERE_DOCUMENT.matcher(command).region(at, command.length());
            if (start.lookingAt()) {
                hereDocuments.add(start);
            }
            copy(2);
        } else if (sees("\n")) {
            copy(1);
            while (!hereDocuments.isEmpty()) {
                readHereDocument(hereDocuments.remove());
            }
        } else {
            return opens("'", Quoting.SINGLE, "'")
                    || opens("\"", Quoting.DOUBLE, "\"")
                    || opens("(", Quoting.NONE, ")");
        }
        return true;
    }

    private void readHereDocument(MatchResult start) {
        String delimiter = start.group(2).replaceAll("['\"\\\\]", "");
        String indent = start.group(1).isEmpty() ? "" : "\\t*";
        Matcher end = Pattern.compile("(?md)^" + indent + Pattern.quote(delimiter) + "$\\n?")
                .matcher(command);
        if (end.find(at)) {
            readUpTo(
                    end.start(),
                    delimiter.equals(start.group(2)) ? Quoting.HERE_DOCUMENT : Quoting.LITERAL_HERE_DOCUMENT);
            copy(Math.max(0, end.end() - at));
        }
    }

    private boolean opens(String opener, Quoting quoting, String closer) {
        if (!sees(opener)) {
            return false;
        }
        copy(opener.length());
        open.push(new Open(quoting, closer, at));
        return true;
    }

    private boolean sees(String expected) {
        return command.startsWith(expected, at);
    }

    private void copy(int length) {
        int end = Math.min(at + length, command.length());
        text.append(command, at, end);
        at = end;
    }
}
