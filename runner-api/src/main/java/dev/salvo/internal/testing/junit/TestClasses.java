package dev.salvo.internal.testing.junit;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.DiscoveryResult;
import dev.salvo.internal.testing.ClassFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The test classes discovered in a suite. They are cached until a file on the class path changes.
 *
 * @param suite the suite, with all that JUnit needs on its class path
 * @param problem why some class could not be examined, or null
 */
record TestClasses(
        Suite suite, List<String> names, @Nullable String problem) {
    static TestClasses of(Suite given, CompileCache cache, Coordinator coordinator) throws IOException {
        PoolContext context = coordinator.context();
        String key = keyOf(given, context.settings());
        String version = versionOf(given.jvm().classPath());
        byte[] entry = cache.get(key);
        if (entry != null) {
            Decoder in = new Decoder(entry);
            boolean current = in.getString().equals(version);
            List<Path> whole = in.getPaths();
            if (current && allExist(whole, given.jvm().classPath())) {
                return new TestClasses(given.with(given.jvm().with(whole, version)), in.getStrings(), null);
            }
        }
        SortedMap<String, Path> candidates = Candidates.of(given);
        if (candidates.isEmpty()) {
            return new TestClasses(given, List.of(), null);
        }
        List<Path> whole = Engines.complete(given.jvm().classPath(), context);
        TestClasses found = discover(given.with(given.jvm().with(whole, version)), candidates, coordinator);
        if (!found.names.isEmpty()) {
            cache.put(
                    key,
                    new Encoder()
                            .putString(version)
                            .putPaths(whole)
                            .putStrings(found.names)
                            .toBytes());
        }
        return found;
    }

    private static String versionOf(List<Path> classPath) {
        return FileSnapshot.of(classPath.stream()
                        .map(entry -> FileQuery.tree(entry, ""))
                        .toList())
                .digest();
    }

    /** Whether the jars that were added to the user's are still there. */
    private static boolean allExist(List<Path> whole, List<Path> given) {
        for (Path entry : whole) {
            if (!Files.exists(entry) && !given.contains(entry)) {
                return false;
            }
        }
        return true;
    }

    /** A class that cannot be loaded becomes a failing job, unless it is in a jar with no tests (a library). */
    private static TestClasses discover(Suite suite, SortedMap<String, Path> candidates, Coordinator coordinator) {
        Map<String, DiscoveryResult> discovered = Discovery.examine(suite, candidates.keySet(), coordinator);
        Set<Path> withTests = new HashSet<>();
        Set<String> names = new TreeSet<>();
        candidates.forEach((name, root) -> {
            DiscoveryResult.Type type = requireNonNull(discovered.get(name)).type();
            if (type == DiscoveryResult.Type.TESTS
                    || (type == DiscoveryResult.Type.INNER_TESTS
                            && names.stream().noneMatch(outer -> runsWith(name, outer, suite.filter())))) {
                names.add(name);
                withTests.add(root);
            }
        });
        String problem = null;
        for (Map.Entry<String, Path> candidate : candidates.entrySet()) {
            DiscoveryResult result = requireNonNull(discovered.get(candidate.getKey()));
            if (result.type() == DiscoveryResult.Type.BROKEN) {
                problem = candidate.getKey() + " cannot be loaded: " + result.problem();
                if (withTests.contains(candidate.getValue()) || Files.isDirectory(candidate.getValue())) {
                    names.add(candidate.getKey());
                }
            }
        }
        return new TestClasses(suite, List.copyOf(names), problem);
    }

    /** An inner class runs as a part of its outer class, unless other methods are chosen of it. */
    private static boolean runsWith(String inner, String outer, ClassFilter filter) {
        if (!inner.startsWith(outer + "$")) {
            return false;
        }
        List<String> ofOuter = filter.methods(outer);
        return ofOuter.isEmpty() || ofOuter.equals(filter.methods(inner));
    }

    private static String keyOf(Suite suite, Settings settings) {
        TestJvm jvm = suite.jvm();
        return CompileCache.key(List.of(
                "test classes",
                settings.jdk().stamp(),
                jvm.javaHome() + " " + jvm.jvmOptions() + settings.jvmOptions(),
                new TreeMap<>(settings.environment()).toString(),
                jvm.classPath() + " " + suite.roots(),
                suite.filter().toString(),
                suite.includedTags() + " " + suite.excludedTags()));
    }
}
