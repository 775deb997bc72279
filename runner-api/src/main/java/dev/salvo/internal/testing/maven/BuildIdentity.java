package dev.salvo.internal.testing.maven;

import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.protocol.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a build, besides files.
 *
 * @param tools Maven's script, the JDK and the user who runs them
 */
record BuildIdentity(String folder, List<String> tools, List<String> arguments, Map<String, String> variables) {
    private static final List<String> CHANGES = List.of(
            "the working directory has changed",
            "Maven, the JDK or the user has changed",
            "the arguments have changed",
            "an environment variable has changed");

    /** One for each component. Arguments and variables may be secrets, so nothing else of them is stored. */
    List<String> digests() {
        List<String> assignments = new ArrayList<>();
        new TreeMap<>(variables).forEach((name, value) -> assignments.add(name + "=" + value));
        return List.of(digestOf(List.of(folder)), digestOf(tools), digestOf(arguments), digestOf(assignments));
    }

    private static String digestOf(List<String> texts) {
        return Digest.of(new Encoder().putStrings(texts).toBytes());
    }

    /** Says what differs from the identity that had these {@link #digests}, or returns null if nothing does. */
    @Nullable
    String changeSince(List<String> earlierDigests) {
        List<String> digests = digests();
        for (int component = 0; component < digests.size(); component++) {
            if (!digests.get(component).equals(earlierDigests.get(component))) {
                return CHANGES.get(component);
            }
        }
        return null;
    }

    /** The same, but it names the variables. */
    @Nullable
    String changeSince(BuildIdentity earlier) {
        SortedSet<String> names = new TreeSet<>(variables.keySet());
        names.addAll(earlier.variables.keySet());
        names.removeIf(name -> Objects.equals(variables.get(name), earlier.variables.get(name)));
        return switch (names.size()) {
            case 0 -> changeSince(earlier.digests());
            case 1 -> "the variable " + names.first() + " has changed";
            default -> "the variable " + names.first() + " and " + (names.size() - 1) + " more have changed";
        };
    }
}
