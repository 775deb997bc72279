package dev.salvo.internal.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.jvm.AgentJar;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line of an agent, and the files that it needs. */
final class AgentCommand {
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
    private @Nullable Path otherUserCache;

    AgentCommand(PoolContext context) {
        this.context = context;
    }

    List<String> line(AgentSpec spec) throws IOException {
        if (directives == null) {
            directives = context.tempFolder().publish("directives.json", DIRECTIVES.getBytes(UTF_8));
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
        Path classData = classData(spec);
        if (classData != null && classData.resolve("agent.jsa").toFile().exists()) {
            line.add("-XX:SharedArchiveFile=" + classData.resolve("agent.jsa"));
        }
        line.addAll(context.limits().compilerOptions());
        line.addAll(spec.jvmOptions());
        if (ProcessTable.PORTABLE) {
            line.add("-D" + ProcessTable.PORTABLE_PROPERTY + "=true");
        }
        // For debugging the agent. As an option of the jobs, a debugger would keep them out of agents.
        String own = System.getProperty("salvo.agentOption");
        if (own != null) {
            line.add(own);
        }
        Path cache = cache();
        line.addAll(List.of(
                "-jar",
                AgentJar.of(context).toString(),
                uri(cache),
                uri(classData != null ? classData.resolve("jdk") : cache)));
        return line;
    }

    /** The installation's folder for this JDK. What is found out about the JDK is kept there, where it outlasts any cache. */
    private @Nullable Path classData(AgentSpec spec) {
        return spec.javaHome().equals(context.jdk().home())
                        && context.settings().identity() == null
                ? context.jdk().classData()
                : null;
    }

    /** A URI survives a JVM of any locale. */
    private static String uri(@Nullable Path folder) {
        return folder == null ? "" : folder.toUri().toString();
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
}
