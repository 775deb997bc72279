package dev.salvo.cli.records;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names jobs in JUnit XML. CI systems merge suites of one name, so scripts from different files must not share one. */
final class SuiteNames {
    private SuiteNames() {}

    /** A script that is named after its file gets the folders of its id, which are the same in every shard. */
    static List<String> of(List<Row> rows) {
        Map<String, Set<String>> filesByName = new HashMap<>();
        for (Row row : rows) {
            if (isNamedAfterFile(row)) {
                filesByName
                        .computeIfAbsent(folders(row) + row.result().name(), unused -> new HashSet<>())
                        .add(fileName(row));
            }
        }
        List<String> names = new ArrayList<>();
        for (Row row : rows) {
            if (isNamedAfterFile(row)) {
                String name = folders(row) + row.result().name();
                names.add(requireNonNull(filesByName.get(name)).size() > 1 ? folders(row) + fileName(row) : name);
            } else {
                names.add(row.result().name());
            }
        }
        return names;
    }

    private static boolean isNamedAfterFile(Row row) {
        String file = fileName(row);
        int dot = file.lastIndexOf('.');
        return row.kind() == Row.Kind.SCRIPT && row.result().name().equals(dot > 0 ? file.substring(0, dot) : file);
    }

    private static String fileName(Row row) {
        String source = row.result().source();
        return source.substring(source.lastIndexOf('/') + 1);
    }

    /** An id is some folders, the file's name, and then a space before anything else. */
    private static String folders(Row row) {
        return row.id().substring(0, Math.max(0, ("/" + row.id() + " ").indexOf("/" + fileName(row) + " ")));
    }
}
