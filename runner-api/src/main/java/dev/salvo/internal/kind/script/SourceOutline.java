package dev.salvo.internal.kind.script;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a source declares at its top level, read without a compiler. */
public final class SourceOutline {
    private static final Pattern MAIN_DECLARED = Pattern.compile("\\bvoid\\s+main\\s*\\(");
    private static final Pattern MAIN_NAMED = Pattern.compile("\\bmain\\s*\\(");
    private static final Pattern TYPE = Pattern.compile("\\b(?:class|interface|enum|record)\\s+([\\p{L}\\p{N}_$]+)");
    private static final Pattern PUBLIC_TYPE = Pattern.compile("\\bpublic\\s+(?:[\\w-]+\\s+)*?" + TYPE.pattern());
    private static final Pattern DECLARATION = Pattern.compile(
            "(?:\\s|@[\\w.]+(?:\\(\\))?|public|abstract|final|(?:non-)?sealed|strictfp)*+" + TYPE.pattern());
    private static final Pattern PACKAGE = Pattern.compile("(?U)\\bpackage\\s+([\\w.]+)");
    private static final Pattern HEADING = Pattern.compile("\\b(?:import|package)\\s[^;\\n]*;?");

    /** The text without comments and literals. */
    private final String code;

    /** The code without its imports, and without what is inside braces or parentheses. */
    private final String topLevel;

    public SourceOutline(String text) {
        code = withoutCommentsAndLiterals(text);
        StringBuilder outside = new StringBuilder();
        int depth = 0;
        for (int at = 0; at < code.length(); at++) {
            char c = code.charAt(at);
            depth -= c == '}' || c == ')' ? 1 : 0;
            if (depth <= 0) {
                outside.append(c);
            }
            depth += c == '{' || c == '(' ? 1 : 0;
        }
        topLevel = HEADING.matcher(outside).replaceAll("");
    }

    /** Empty for the unnamed package. */
    public String packageName() {
        Matcher declared = PACKAGE.matcher(code);
        return declared.find() ? declared.group(1) : "";
    }

    /** The simple names of its top-level types. */
    public List<String> types() {
        return TYPE.matcher(topLevel).results().map(type -> type.group(1)).toList();
    }

    /**
     * Tells a Java file from JShell's snippets: it has a {@code main} that it does not call itself, or else nothing but types. In doubt
     * it is a Java file. Snippets that are taken for one do not compile, whereas a file that is taken for snippets
     * would pass without running.
     */
    boolean isJavaFile() {
        if (MAIN_DECLARED.matcher(code).find()) {
            return count(MAIN_NAMED) == count(MAIN_DECLARED);
        }
        return !topLevel.isBlank()
                && Arrays.stream(topLevel.split("[};]", -1))
                        .allMatch(part ->
                                part.isBlank() || DECLARATION.matcher(part).lookingAt());
    }

    /** What the file must be named after, for JBang to compile it. */
    String className() {
        Matcher type = PUBLIC_TYPE.matcher(topLevel);
        boolean found = type.find() || type.usePattern(TYPE).find(0);
        return found && count(MAIN_DECLARED) == 0 ? type.group(1) : "Main";
    }

    private long count(Pattern pattern) {
        return pattern.matcher(topLevel).results().count();
    }

    private static String withoutCommentsAndLiterals(String text) {
        StringBuilder code = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            int end = endOfCommentOrLiteral(text, at);
            code.append(end > at ? ' ' : text.charAt(at));
            at = Math.max(end, at + 1);
        }
        return code.toString();
    }

    /** Returns {@code start} if no comment or literal begins there. */
    private static int endOfCommentOrLiteral(String text, int start) {
        if (text.startsWith("//", start) || text.startsWith("/*", start)) {
            boolean line = text.charAt(start + 1) == '/';
            int end = text.indexOf(line ? "\n" : "*/", start + 2);
            return end < 0 ? text.length() : line ? end : end + 2;
        }
        char first = text.charAt(start);
        if (first != '"' && first != '\'') {
            return start;
        }
        String quote = text.startsWith("\"\"\"", start) ? "\"\"\"" : String.valueOf(first);
        int at = start + quote.length();
        while (at < text.length() && !text.startsWith(quote, at)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + quote.length();
    }
}
