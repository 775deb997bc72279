package dev.salvo.cli.options;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the option that a user probably meant. */
final class Spelling {
    private Spelling() {}

    static String message(String word, Map<String, Flag> flags) {
        String typed = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
        if (flags.containsKey(typed)) {
            return typed + " takes no value";
        }
        String advice = flags.keySet().stream()
                .filter(name -> name.length() > 2)
                .filter(name -> distance(typed, name) <= Math.max(2, typed.length() / 4)
                        || (typed.length() > 4 && name.startsWith(typed)))
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .map(name -> "Did you mean " + name + "?")
                .orElse("See salvo --help.");
        return "unknown option " + typed + ". " + advice;
    }

    /** The fewest insertions, deletions and substitutions that turn one into the other. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int substituted = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
