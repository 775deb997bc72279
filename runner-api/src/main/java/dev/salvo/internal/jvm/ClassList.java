package dev.salvo.internal.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** What {@code -XX:DumpLoadedClassList} wrote in several JVMs, joined into one list for {@code -Xshare:dump}. */
final class ClassList {
    /** The JVM gives up on a list with a line of 4,096 characters. */
    private static final int MAX_LINE = 4000;

    private final Set<String> lines = new LinkedHashSet<>();

    /** Adds the lines of a file, if there is one, and returns whether any was new. */
    boolean add(Path file) throws IOException {
        String text;
        try {
            text = Files.readString(file, ISO_8859_1);
        } catch (NoSuchFileException none) {
            return false;
        }
        int before = lines.size();
        // A JVM that was killed may have left half a line.
        for (int start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
            String line = text.substring(start, end);
            // A class with a source is of another class loader. An id holds within one list only.
            if (!line.isEmpty() && line.length() < MAX_LINE && !line.startsWith("#") && !line.contains(" source: ")) {
                int id = line.indexOf(" id: ");
                lines.add(id < 0 ? line : line.substring(0, id));
            }
        }
        return lines.size() > before;
    }

    /** The lines that start with {@code @} are about classes, and so come after them. */
    byte[] toBytes() {
        StringBuilder classes = new StringBuilder();
        StringBuilder others = new StringBuilder();
        for (String line : lines) {
            (line.startsWith("@") ? others : classes).append(line).append('\n');
        }
        return classes.append(others).toString().getBytes(ISO_8859_1);
    }
}
