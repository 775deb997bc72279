package dev.salvo.internal.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.CacheArea;
import dev.salvo.internal.job.JvmOptions;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.files.CodeLocation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The command line of an agent, and the files that it needs. */
final class AgentCommand {
    private static final String MAIN = "dev.salvo.internal.agent.Agent";

    /** Keeps C2 off the code that compiles and links scripts. It would take a whole core to make that a little faster. */
    private static final String DIRECTIVES = """
            [{match: ["com/sun/tools/*.*", "com/sun/source/*.*", "jdk/jshell/*.*", "jdk/internal/org/objectweb/*.*",
                      "jdk/internal/classfile/*.*", "jdk/internal/jimage/*.*", "jdk/internal/jrtfs/*.*"],
              c2: {Exclude: true}}]
            """;

    /** Without C2, C1's code needs no profiling, and javac takes a third less time. Its garbage dies young. */
    private static final List<String> FOR_COMPILER = List.of("-XX:TieredStopAtLevel=1", "-XX:MaxNewSize=32m");

    private final PoolContext context;
    private @Nullable Path directives;
    private @Nullable Path jar;
    private @Nullable Path otherUserCache;

    AgentCommand(PoolContext context) {
        this.context = context;
    }

    List<String> line(AgentSpec spec) throws IOException {
        if (jar == null) {
            directives = context.tempFolder().publish("directives.json", DIRECTIVES.getBytes(UTF_8));
            jar = jar();
        }
        List<String> line = new ArrayList<>(List.of(
                spec.javaHome().resolve("bin/java").toString(),
                // Agents are killed rather than asked to exit, and would leave this file behind.
                "-XX:-UsePerfData",
                // Code that earlier scripts made hot would throw exceptions with no message or trace.
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+UnlockDiagnosticVMOptions",
                // Moving the class-data archive to a random address takes a quarter of the start.
                "-XX:ArchiveRelocationMode=0",
                "-XX:CompilerDirectivesFile=" + directives));
        line.addAll(spec.compiler() ? FOR_COMPILER : JvmOptions.FOR_SHORT_JOBS);
        if (spec.compiler() && JvmOptions.areOnlyProperties(spec)) {
            // Its write barriers are cheaper in C1's code. Next to a collector of the user's choice, the JVM would not
            // start.
            line.add("-XX:+UseSerialGC");
        }
        String classData = System.getProperty("salvo.classData");
        if (classData != null
                && spec.javaHome().equals(Platform.JAVA_HOME)
                && context.settings().identity() == null) {
            line.add("-XX:SharedArchiveFile=" + classData + "/agent.jsa");
        }
        line.addAll(spec.jvmOptions());
        line.addAll(List.of("-jar", jar.toString()));
        Path cache = cache();
        if (cache != null) {
            // A URI survives a JVM of any locale.
            line.add(cache.toUri().toString());
        }
        return line;
    }

    /** Another user's jobs get a cache that lasts as long as the pool, so that they cannot poison the real one. */
    private @Nullable Path cache() throws IOException {
        Settings settings = context.settings();
        if (!settings.cache()) {
            return null;
        }
        if (settings.identity() != null && otherUserCache == null) {
            otherUserCache = context.tempFolder().newFolderForJobs("cache");
        }
        return otherUserCache != null ? otherUserCache : CacheArea.COMPILED.in(settings.cacheDirectory());
    }

    /**
     * In the distribution, the agent's own jar. Elsewhere its classes may be in a Maven repository, a folder or a shaded
     * jar, so a jar is written that holds only a manifest and points to them.
     */
    private Path jar() throws IOException {
        Path agent = CodeLocation.of(Codec.class);
        boolean otherUser = context.settings().identity() != null;
        if (!otherUser && agent.endsWith("runner-agent.jar") && Files.exists(agent.resolveSibling("asm.jar"))) {
            return agent;
        }
        StringJoiner classPath = new StringJoiner(" ");
        for (Path entry : new LinkedHashSet<>(List.of(agent, CodeLocation.of(Opcodes.class)))) {
            // Another user may be unable to read the folder where Salvo is installed.
            boolean copy = otherUser && Files.isRegularFile(entry);
            classPath.add((copy ? context.tempFolder().publish("classes.jar", Files.readAllBytes(entry)) : entry)
                    .toUri()
                    .toString());
        }
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Main-Class",
                        MAIN,
                        "Launcher-Agent-Class",
                        MAIN,
                        "Can-Redefine-Classes",
                        "true",
                        "Class-Path",
                        classPath.toString())
                .forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new JarOutputStream(bytes, manifest).close();
        return context.tempFolder().publish("salvo-agent.jar", bytes.toByteArray());
    }
}
