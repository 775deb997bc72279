package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lists that follow {@code :::} and its like, combined as GNU parallel does into the values of each job. */
public final class Values {
    private static final Table ONE_EMPTY_ROW = new Table(List.of(), List.of(List.of()));

    private final ValueFormat format;
    private final List<String> names;
    private final boolean arriving;

    /** The rows of the list that varies slowest, and then null. It is the only one that need not be read beforehand. */
    private final Supplier<@Nullable List<String>> firstRows;

    /** The combinations of all other lists. */
    private final List<List<String>> others;

    private List<String> firstRow = List.of();
    private Iterator<List<String>> othersLeft = Collections.emptyIterator();

    /** One list: the words after {@code :::}, or the name of a file. */
    private record Source(List<String> words, boolean isFile, boolean paired) {}

    /**
     * Reads the lists, or opens the first if its values may be taken as they arrive.
     *
     * @param words the command line from its first marker on. With none there is one combination, which is empty
     */
    public Values(
            List<String> words,
            ValueFormat format,
            boolean mayArrive,
            StandardInput input,
            Environment caller,
            Consumer<String> notes) {
        this.format = format;
        ValueLists lists = new ValueLists(format, input, caller, notes);
        List<Source> sources = sources(words, format.noRunIfEmpty());
        arriving = mayArrive
                && !format.isTable()
                && !sources.isEmpty()
                && sources.get(0).isFile
                && (sources.size() == 1 || !sources.get(1).paired)
                && lists.isPipe(sources.get(0).words.get(0));
        Deque<Table> tables;
        Table first;
        if (arriving) {
            firstRows = lists.arriving(sources.get(0).words.get(0));
            tables = read(sources.subList(1, sources.size()), lists, notes);
            first = new Table(List.of(""), List.of(List.of("")));
        } else {
            tables = read(sources, lists, notes);
            first = tables.isEmpty() ? ONE_EMPTY_ROW : tables.removeFirst();
            Iterator<List<String>> rows = first.rows().iterator();
            firstRows = () -> rows.hasNext() ? rows.next() : null;
        }
        Table rest = ONE_EMPTY_ROW;
        for (Table table : tables) {
            long combinations = (long) rest.rows().size() * table.rows().size();
            JobLimits.require(
                    format.jobsOf(Math.max(1, first.rows().size()) * Math.min(combinations, Integer.MAX_VALUE)));
            rest = rest.times(table);
        }
        others = rest.rows();
        names = Table.joined(first.names(), rest.names());
    }

    public static boolean isMarker(String word) {
        return word.equals(":::") || word.equals(":::+") || word.equals("::::") || word.equals("::::+");
    }

    /** Whether {@link #next} may have to wait for a pipe. */
    public boolean areArriving() {
        return arriving;
    }

    /** One for each value of a combination: its column's name in the header, or else the empty string. */
    public List<String> names() {
        return names;
    }

    /** The values of the next job, or null if there is none. */
    public @Nullable List<String> next() {
        List<String> first = nextCombination();
        if (first == null || format.maxArgs() == 1) {
            return first;
        } else if (format.maxArgs() == 0) {
            return List.of();
        }
        List<String> values = new ArrayList<>(first);
        List<String> more;
        for (int taken = 1; taken < format.maxArgs() && (more = nextCombination()) != null; taken++) {
            values.addAll(more);
        }
        return List.copyOf(values);
    }

    private @Nullable List<String> nextCombination() {
        while (true) {
            if (!othersLeft.hasNext()) {
                List<String> row = others.isEmpty() ? null : firstRows.get();
                if (row == null) {
                    return null;
                }
                firstRow = row;
                othersLeft = others.iterator();
            }
            List<String> values = Table.joined(firstRow, othersLeft.next());
            if (!format.noRunIfEmpty() || values.isEmpty() || !values.stream().allMatch(String::isBlank)) {
                return values;
            }
        }
    }

    private static List<Source> sources(List<String> words, boolean mayBeEmpty) {
        List<Source> sources = new ArrayList<>();
        for (int from = 0, at = 1; at <= words.size(); at++) {
            if (at == words.size() || isMarker(words.get(at))) {
                String marker = words.get(from);
                List<String> list = words.subList(from + 1, at);
                boolean files = marker.startsWith("::::");
                if (list.isEmpty() && (files || !mayBeEmpty)) {
                    throw new SalvoException("nothing to run: no " + (files ? "file" : "value") + " follows " + marker);
                }
                for (List<String> each : files ? list.stream().map(List::of).toList() : List.of(list)) {
                    sources.add(new Source(each, files, marker.endsWith("+") && !sources.isEmpty()));
                }
                from = at;
            }
        }
        return sources;
    }

    /** One table for each list, or for several that are paired. */
    private static Deque<Table> read(List<Source> sources, ValueLists lists, Consumer<String> notes) {
        Deque<Table> tables = new ArrayDeque<>();
        for (Source source : sources) {
            Table table = source.isFile ? lists.ofFile(source.words.get(0)) : lists.ofWords(source.words);
            if (source.paired) {
                Table before = tables.removeLast();
                int one = before.rows().size();
                int other = table.rows().size();
                if (one != other) {
                    notes.accept("paired lists have " + Math.min(one, other) + " and " + Math.max(one, other)
                            + " values; those without a partner are left out");
                }
                table = before.pairedWith(table);
            }
            tables.add(table);
        }
        return tables;
    }
}
