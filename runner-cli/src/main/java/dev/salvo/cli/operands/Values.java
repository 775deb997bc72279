package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The lists that follow {@code :::} and its like, combined as GNU parallel does into the values of each job. */
public final class Values {
    private final boolean nulSeparated;
    private final StandardInput input;
    private final Consumer<String> notes;

    /** Each group is one list, or several that are paired. */
    private final List<List<List<String>>> groups = new ArrayList<>();

    public Values(boolean nulSeparated, StandardInput input, Consumer<String> notes) {
        this.nulSeparated = nulSeparated;
        this.input = input;
        this.notes = notes;
    }

    public static boolean isMarker(String word) {
        return word.equals(":::") || word.equals(":::+") || word.equals("::::") || word.equals("::::+");
    }

    /**
     * Every combination, the last list varying fastest. With no lists there is one, which is empty.
     *
     * @param words the command line from its first marker on
     */
    public List<List<String>> combine(List<String> words) {
        for (int from = 0, at = 1; at <= words.size(); at++) {
            if (at == words.size() || isMarker(words.get(at))) {
                add(words.get(from), words.subList(from + 1, at));
                from = at;
            }
        }
        List<List<String>> combinations = List.of(List.of());
        for (List<List<String>> group : groups) {
            int length = pairedLength(group);
            JobLimits.require((long) combinations.size() * length);
            combinations = combinations.stream()
                    .flatMap(before -> IntStream.range(0, length).mapToObj(at -> extended(before, group, at)))
                    .toList();
        }
        return combinations;
    }

    private void add(String marker, List<String> words) {
        boolean files = marker.startsWith("::::");
        if (words.isEmpty()) {
            throw new SalvoException("nothing to run: no " + (files ? "file" : "value") + " follows " + marker);
        }
        for (List<String> list : files ? words.stream().map(this::read).toList() : List.of(words)) {
            if (groups.isEmpty() || !marker.endsWith("+")) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(list);
        }
    }

    /** A stray empty line is easily missed, and may give a command another meaning. */
    private List<String> read(String file) {
        String name = file.equals("-") ? "standard input" : file;
        List<String> values = file.equals("-")
                ? ValueFile.read(input.takeFor(":::: -"), name, nulSeparated)
                : ValueFile.read(Path.of(file), nulSeparated);
        IntStream.range(0, values.size())
                .filter(at -> values.get(at).isBlank())
                .findFirst()
                .ifPresent(
                        at -> notes.accept("value " + (at + 1) + " of " + name + " is blank, and counts all the same"));
        return values;
    }

    private int pairedLength(List<List<String>> group) {
        int shortest = group.stream().mapToInt(List::size).min().orElseThrow();
        int longest = group.stream().mapToInt(List::size).max().orElseThrow();
        if (longest > shortest) {
            notes.accept("paired lists have " + shortest + " and " + longest
                    + " values; those without a partner are left out");
        }
        return shortest;
    }

    private static List<String> extended(List<String> before, List<List<String>> group, int position) {
        List<String> values = new ArrayList<>(before);
        group.forEach(list -> values.add(list.get(position)));
        return List.copyOf(values);
    }
}
