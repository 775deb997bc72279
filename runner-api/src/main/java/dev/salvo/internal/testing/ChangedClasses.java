package dev.salvo.internal.testing;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.inputs.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.objectweb.asm.ClassReader;

/** The project's classes that differ from an earlier build's, and how near each other class is to them. */
final class ChangedClasses {
    /** The distance of a class that uses no changed class, however indirectly. */
    static final int UNRELATED = 50;

    private static final Pattern TEST_AFFIX = Pattern.compile("(?<=^|\\.)Test(?=[^.]+$)|(Tests?|TestCase|IT)$");
    private static final int CLASS_CONSTANT = 7;

    /** A checksum of each top-level class together with its nested ones. */
    private final Map<String, Long> checksums = new HashMap<>();

    private final Map<String, List<byte[]>> classFiles = new HashMap<>();
    private final Map<String, Integer> distances = new HashMap<>();

    /** Reads the classes as they are now. */
    ChangedClasses(List<Path> folders) throws IOException {
        for (Path folder : folders) {
            for (Path file : FileTree.list(folder, ".class").keySet()) {
                String name = topLevel(folder.relativize(file).toString().replaceFirst("\\.class$", ""));
                byte[] bytes = Files.readAllBytes(file);
                CRC32 checksum = new CRC32();
                checksum.update(bytes);
                checksums.merge(name, checksum.getValue(), Long::sum);
                classFiles.computeIfAbsent(name, unused -> new ArrayList<>()).add(bytes);
            }
        }
    }

    Map<String, Long> checksums() {
        return checksums;
    }

    /** Measures the distances from the classes that are new or have other checksums than these. */
    void compareWith(Map<String, Long> earlier) {
        Deque<String> reached = new ArrayDeque<>();
        checksums.forEach((name, checksum) -> {
            if (!checksum.equals(earlier.get(name))) {
                distances.put(name, 0);
                reached.add(name);
            }
        });
        Map<String, List<String>> users = reached.isEmpty() ? Map.of() : users();
        for (String used; (used = reached.poll()) != null; ) {
            int distance = requireNonNull(distances.get(used)) + 1;
            for (String user : users.getOrDefault(used, List.of())) {
                if (distances.putIfAbsent(user, distance) == null) {
                    reached.add(user);
                }
            }
        }
    }

    /** 0 for a test that has changed, 1 for one that is named after a changed class, 2 for one that uses such a class, and so on. */
    int distanceOf(String testClass) {
        String name = topLevel(testClass);
        Integer distance = distances.get(name);
        if (distance != null && distance == 0) {
            return 0;
        } else if (distances.getOrDefault(TEST_AFFIX.matcher(name).replaceFirst(""), UNRELATED) == 0) {
            return 1;
        }
        return distance == null ? UNRELATED : Math.min(distance + 1, UNRELATED);
    }

    /** For each class, those whose constants name it. */
    private Map<String, List<String>> users() {
        Map<String, List<String>> users = new HashMap<>();
        classFiles.forEach((name, files) -> files.stream()
                .flatMap(file -> usedBy(file).stream())
                .distinct()
                .filter(checksums::containsKey)
                .forEach(used ->
                        users.computeIfAbsent(used, unused -> new ArrayList<>()).add(name)));
        return users;
    }

    private static List<String> usedBy(byte[] classFile) {
        List<String> used = new ArrayList<>();
        try {
            ClassReader reader = new ClassReader(classFile);
            char[] buffer = new char[reader.getMaxStringLength()];
            for (int constant = 1; constant < reader.getItemCount(); constant++) {
                int offset = reader.getItem(constant);
                if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
                    used.add(topLevel(reader.readUTF8(offset, buffer)));
                }
            }
        } catch (RuntimeException ofANewerJavaOrDamaged) {
            // Tests that use it merely start later.
        }
        return used;
    }

    /** The name may have slashes, as in a class file. */
    private static String topLevel(String name) {
        return ClassNames.topLevel(name.replace('/', '.'));
    }
}
