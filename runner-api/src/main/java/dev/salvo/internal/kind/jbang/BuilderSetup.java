package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.JvmVariables;
import dev.salvo.internal.protocol.CompileLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The builder's command line: what it inherits from the caller and the pool, and where JBang may write. */
final class BuilderSetup {
    private static final String MAIN = "dev.salvo.internal.kind.jbang.builder.Builder";

    /** The properties by which Maven's resolver finds its settings, its repository and the network. */
    private static final List<String> PASSED_ON = List.of(
            "maven.",
            "aether.",
            "http.",
            "https.",
            "socksProxy",
            "socksNonProxy",
            "java.net.",
            "jdk.http.",
            "jdk.tls.",
            "javax.net.ssl.",
            "java.security.properties");

    private final boolean offline;
    private final CompileLimit compileLimit;
    private final Environment environment;
    private final Jdk jdk;
    private final Map<String, String> properties = new TreeMap<>();
    private final Map<String, String> jbangVariables = new TreeMap<>();

    BuilderSetup(
            boolean offline,
            Map<String, String> poolProperties,
            Environment environment,
            Jdk jdk,
            CompileLimit compileLimit) {
        this.jdk = jdk;
        this.compileLimit = compileLimit;
        this.offline = offline;
        this.environment = environment;
        properties.put("user.home", System.getProperty("user.home"));
        for (String name : System.getProperties().stringPropertyNames()) {
            passOn(name, System.getProperty(name, ""));
        }
        Map<String, String> pickedUp = JvmOptions.properties(JvmVariables.options(environment));
        pickedUp.forEach(this::passOn);
        properties.computeIfPresent("user.home", pickedUp::getOrDefault);
        poolProperties.forEach(this::passOn);
        jbangVariables.putAll(environment.variables());
        jbangVariables.keySet().removeIf(name -> !name.startsWith("JBANG_"));
        // JBang's launcher gives these to JBang's own JVM.
        String options = jbangVariables.getOrDefault("JBANG_JAVA_OPTIONS", "");
        properties.putAll(JvmOptions.properties(List.of(options.split(" "))));
    }

    /** The JDK that builds a script unless it asks for another. */
    Path javaHome() {
        return jdk.home();
    }

    CompileLimit compileLimit() {
        return compileLimit;
    }

    private void passOn(String name, String value) {
        for (String prefix : PASSED_ON) {
            if (name.startsWith(prefix)) {
                properties.put(name, value);
            }
        }
    }

    /** The settings that can change a build, for the cache key. JBang reads {@code JBANG_APP_X} as a {@code //X}. */
    String identity() {
        return properties.get("user.home") + " " + properties.get("maven.repo.local") + " " + jdk.stamp() + " "
                + jbangVariables;
    }

    /**
     * The user's own JBang cache is never written, because JBang's processes take no lock on it.
     *
     * @param shared where builds and downloads go, under a lock
     * @param own a folder private to this builder
     */
    ProcessBuilder command(Path javaHome, Path shared, Path own) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                javaHome.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Dfile.encoding=UTF-8",
                "-Djava.awt.headless=true",
                compileLimit.asJvmOption(),
                "-Djava.io.tmpdir=" + own));
        properties.forEach((name, value) -> line.add("-D" + name + "=" + value));
        Map<String, String> variables = new HashMap<>();
        Path jbangHome = Path.of(jbangVariables.getOrDefault("JBANG_DIR", properties.get("user.home") + "/.jbang"));
        Path usersCache = environment.resolve(jbangVariables.getOrDefault("JBANG_CACHE_DIR", jbangHome + "/cache"));
        // JBang rewrites its index of resolved dependencies in place, so no other process may see that file.
        variables.put("JBANG_CACHE_DIR", own.toString());
        for (String part : List.of("urls", "jars", "scripts", "stdins", "kotlincs", "groovycs")) {
            variables.put(
                    "JBANG_CACHE_DIR_" + part.toUpperCase(Locale.ROOT),
                    shared.resolve(part).toString());
        }
        variables.put("JBANG_NO_VERSION_CHECK", "true");
        // JBang then asks its questions on standard input, where the answer is always no.
        variables.put("JBANG_STDIN_NOTTY", "false");
        variables.put("JBANG_PREFER_GUI", "false");
        variables.put("JBANG_RUNTIME_SHELL", "bash");
        line.addAll(List.of("-cp", BundledJars.classPath(shared.resolve("lib")), MAIN));
        line.addAll(List.of(shared.toString(), usersCache.toString(), Boolean.toString(offline)));
        return environment.with(variables).without(JvmVariables.NAMES).applyTo(new ProcessBuilder(line));
    }
}
