package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import java.util.ArrayList;
import java.util.List;

/** Splits text into words by a shell's quoting rules, and expands nothing. */
public final class Words {
    private Words() {}

    public static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (inWord) {
                    words.add(word.toString());
                }
                word.setLength(0);
                inWord = false;
                continue;
            }
            inWord = true;
            if (c == '\\'
                    && at + 1 < text.length()
                    && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(text.charAt(at + 1)) >= 0))) {
                word.append(text.charAt(++at));
            } else if (quote != 0 && c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '\'' || c == '"')) {
                quote = c;
            } else {
                word.append(c);
            }
        }
        if (quote != 0) {
            throw new SalvoException("a " + quote + " is never closed in: " + text.strip());
        }
        if (inWord) {
            words.add(word.toString());
        }
        return words;
    }
}
