package dev.salvo.internal.testing.surefire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.maven.protocol.ForkProtocol;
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
 * How Surefire would start a fork. Wherever the fork's number belongs, the text has {@link ForkProtocol#RECORDED_FORK_NUMBER}.
 *
 * @param command {@code java}, its options, and last the main class or a stand-in for the launch file
 * @param launchFile the jar or the file of arguments that holds the class path, or nothing
 * @param variables those that differ from the caller's; an entry with no {@code =} is one that is removed
 * @param booter what Surefire tells its booter
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are only written to files.
public record ForkSpec(
        List<String> command,
        byte[] launchFile,
        String directory,
        List<String> variables,
        Map<String, String> booter,
        Map<String, String> systemProperties,
        byte[] jupiterPatch) {
    public static final String JAR = "surefirebooter.jar";
    public static final String ARGUMENT_FILE = "@surefireargs";

    private static final String CLASS_KEY = "tc.";

    public String provider() {
        return booter.getOrDefault("providerConfiguration", "");
    }

    /** The classes whose names match the execution's patterns. */
    public List<String> candidates() {
        return numbered(booter, CLASS_KEY);
    }

    /** A copy for other classes, and for a pattern of methods unless that is null. */
    ForkSpec narrowedTo(Collection<String> classes, @Nullable String methods) {
        Map<String, String> changed = new TreeMap<>(booter);
        changed.keySet().removeIf(key -> key.startsWith(CLASS_KEY) || key.startsWith("testSuiteXmlFiles"));
        int index = 0;
        for (String name : classes) {
            changed.put(CLASS_KEY + index++, name);
        }
        if (methods != null) {
            changed.put("requestedTest", methods);
        }
        return new ForkSpec(command, launchFile, directory, variables, changed, systemProperties, jupiterPatch);
    }

    /** The class path and the module path. */
    public List<Path> classPath() {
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
        return visibleSettings().contains(ForkProtocol.RECORDED_FORK_NUMBER);
    }

    /** All the settings that can reach the tests, as one text. */
    String visibleSettings() {
        // The booter's way to Maven is named after the fork's number.
        Map<String, String> visible = new TreeMap<>(booter);
        visible.remove("forkNodeConnectionString");
        return command + directory + variables + systemProperties + visible;
    }

    void encode(Encoder out) {
        out.putStrings(command).putBytes(launchFile).putString(directory).putStrings(variables);
        out.putMap(booter).putMap(systemProperties).putBytes(jupiterPatch);
    }

    static ForkSpec decode(Decoder in) {
        return new ForkSpec(
                in.getStrings(),
                in.getBytes(),
                in.getString(),
                in.getStrings(),
                new TreeMap<>(in.getMap()),
                new TreeMap<>(in.getMap()),
                in.getBytes());
    }

    private static List<String> numbered(Map<String, String> properties, String prefix) {
        List<String> values = new ArrayList<>();
        for (String value; (value = properties.get(prefix + values.size())) != null; ) {
            values.add(value);
        }
        return values;
    }
}
