package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How Surefire would start a fork. Wherever the fork's number belongs, the text has {@link Packet#RECORDED_FORK_NUMBER}.
 *
 * @param command {@code java}, its options, and last the main class or a stand-in for the launch file
 * @param launchFile the jar or the file of arguments that holds the class path, or nothing
 * @param variables those that differ from the caller's; an entry with no {@code =} is one that is removed
 * @param booter what Surefire tells its booter
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are only written to files.
record ForkCommand(
        List<String> command,
        byte[] launchFile,
        String directory,
        List<String> variables,
        Map<String, String> booter,
        Map<String, String> systemProperties,
        byte[] jupiterPatch) {
    static final String JAR = "surefirebooter.jar";
    static final String ARGUMENT_FILE = "@surefireargs";

    private static final String CLASS_KEY = "tc.";

    String provider() {
        return booter.getOrDefault("providerConfiguration", "");
    }

    /** The classes whose names match the execution's patterns. */
    List<String> candidates() {
        return numbered(booter, CLASS_KEY);
    }

    /** A copy for other classes, and for a pattern of methods unless that is null. */
    ForkCommand narrowedTo(Collection<String> classes, @Nullable String methods) {
        Map<String, String> changed = new TreeMap<>(booter);
        changed.keySet().removeIf(key -> key.startsWith(CLASS_KEY) || key.startsWith("testSuiteXmlFiles"));
        int index = 0;
        for (String name : classes) {
            changed.put(CLASS_KEY + index++, name);
        }
        if (methods != null) {
            changed.put("requestedTest", methods);
        }
        return new ForkCommand(command, launchFile, directory, variables, changed, systemProperties, jupiterPatch);
    }

    /** The class path and the module path. */
    List<Path> classPath() {
        Set<String> entries = new LinkedHashSet<>(numbered(booter, "classPathUrl."));
        if (command.contains(ARGUMENT_FILE)) {
            for (String word : new String(launchFile, UTF_8).split("[\":\n]", -1)) {
                if (word.startsWith("/")) {
                    entries.add(word);
                }
            }
        }
        entries.addAll(numbered(booter, "surefireClassPathUrl."));
        return entries.stream().map(Path::of).toList();
    }

    /** Whether the tests can see their fork's number. */
    boolean usesNumber() {
        return (command + directory + variables + systemProperties + booter).contains(Packet.RECORDED_FORK_NUMBER);
    }

    void encode(Encoder out) {
        out.putStrings(command).putBytes(launchFile).putString(directory).putStrings(variables);
        for (Map<String, String> map : List.of(booter, systemProperties)) {
            out.putInt(map.size());
            map.forEach((name, value) -> out.putString(name).putString(value));
        }
        out.putBytes(jupiterPatch);
    }

    static ForkCommand decode(Decoder in) {
        return new ForkCommand(
                in.getStrings(), in.getBytes(), in.getString(), in.getStrings(), map(in), map(in), in.getBytes());
    }

    private static Map<String, String> map(Decoder in) {
        Map<String, String> map = new TreeMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            map.put(in.getString(), in.getString());
        }
        return map;
    }

    private static List<String> numbered(Map<String, String> properties, String prefix) {
        List<String> values = new ArrayList<>();
        for (String value; (value = properties.get(prefix + values.size())) != null; ) {
            values.add(value);
        }
        return values;
    }
}
