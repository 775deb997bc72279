package dev.salvo.internal.testing.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.FileTree;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.pool.fork.ForkPool;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.testing.TestSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which Maven builds the project, and with what arguments and variables. */
final class MavenCommand {
    /** Without the second JIT compiler, Maven's start and a usual build take about a third less time. */
    static final String JVM_OPTIONS = "-XX:TieredStopAtLevel=1 -Dsalvo.maven";

    /** Warnings are kept, since they often say why a goal failed. The second property is Maven 4's. */
    private static final String LOG_LEVEL =
            " -Dorg.slf4j.simpleLogger.defaultLogLevel=warn -Dmaven.logger.defaultLogLevel=warn";

    /**
     * Apache's build cache and Develocity's would store a build whose tests Salvo has held back or narrowed, as one in which
     * they all passed. A later plain {@code mvn test} would then skip them.
     */
    private static final String NO_BUILD_CACHE =
            " -Dmaven.build.cache.enabled=false -Ddevelocity.cache.local.enabled=false -Ddevelocity.cache.remote.enabled=false"
                    + " -Dgradle.cache.local.enabled=false -Dgradle.cache.remote.enabled=false";

    private final Path folder;
    private final List<String> arguments;
    private final PoolContext context;
    private final Environment environment;
    private final String executable;
    private final @Nullable String remark;

    MavenCommand(Path folder, List<String> given, PoolContext context) throws IOException {
        this.folder = folder;
        this.context = context;
        this.environment = TestSearch.environmentOf(context).in(folder);
        arguments = new ArrayList<>(given);
        boolean offline = context.settings().offline() || given.contains("-o") || given.contains("--offline");
        if (context.settings().offline()) {
            arguments.add("--offline");
        }
        Path wrapper = folder.resolve("mvnw");
        boolean wrapped = Files.isExecutable(wrapper);
        boolean mustDownload = wrapped && offline && MavenWrapper.wouldDownload(folder, environment());
        String found = wrapped && !mustDownload ? wrapper.toString() : environment.findOnPath("mvn");
        if (found == null) {
            throw new SalvoException(
                    mustDownload
                            ? "mvnw would have to download Maven, and mvn is not on the PATH. Run once without --offline."
                            : "mvn is not on the PATH. Install Maven, or name the tests with --class-path.");
        }
        executable = found;
        remark = mustDownload ? "mvnw would have to download Maven, so offline the build uses " + found : null;
    }

    /** What the user should know about the choice of Maven, or null. */
    @Nullable
    String remark() {
        return remark;
    }

    /** The folder of the POM that Maven starts from. */
    Path projectFolder() {
        Path pom = folder.resolve(Objects.requireNonNullElse(pomArgument(arguments), ""))
                .normalize();
        return Files.isDirectory(pom) ? pom : requireNonNull(pom.getParent());
    }

    static @Nullable String pomArgument(List<String> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            if (argument.startsWith("--file=")) {
                return argument.substring("--file=".length());
            } else if ((argument.equals("-f") || argument.equals("--file")) && i + 1 < arguments.size()) {
                return arguments.get(i + 1);
            }
        }
        return null;
    }

    /** The pool's options for JVMs, but for properties that Maven is given and passes on in its own way. */
    List<String> jvmOptions() {
        return context.settings().jvmOptions().stream()
                .filter(option -> !arguments.contains(option))
                .toList();
    }

    /** The variables of Maven's process, but for its JVM's options. */
    Map<String, String> environment() {
        return environment.variables();
    }

    /** Whether the user names extensions by the property that Salvo needs for its own. */
    boolean hasOwnExtensions() throws IOException {
        StringBuilder settings = new StringBuilder(arguments + " "
                + environment().get("MAVEN_ARGS") + environment().get("MAVEN_OPTS"));
        for (Path each = projectFolder(); each != null; each = each.getParent()) {
            for (Path file : FileTree.list(each.resolve(".mvn"), ".config").keySet()) {
                settings.append(SourceText.read(file));
            }
        }
        return settings.indexOf("maven.ext.class.path") >= 0;
    }

    /** Whether a shell, or the launcher of Java 17 on macOS, changes this variable with every command. */
    static boolean isIncidental(String variable) {
        return List.of("_", "OLDPWD", "PWD", "SHLVL").contains(variable) || variable.startsWith("JAVA_MAIN_CLASS_");
    }

    BuildIdentity identity() throws IOException {
        Map<String, String> variables = new HashMap<>(environment());
        variables.keySet().removeIf(MavenCommand::isIncidental);
        List<String> tools = List.of(
                Path.of(executable).toRealPath().toString(),
                context.jdk().stamp(),
                String.valueOf(context.settings().identity()));
        return new BuildIdentity(folder.toString(), tools, arguments, variables);
    }

    /** The files that Maven's scripts use before its JVM starts, and which the observer of the build therefore misses. */
    List<Path> filesOfScripts() {
        List<Path> files = new ArrayList<>(
                List.of(Path.of(executable), Path.of("/etc/mavenrc"), Path.of("/usr/local/etc/mavenrc")));
        files.add(environment.resolve(environment.variable("HOME", "/")).resolve(".mavenrc"));
        for (Path each = projectFolder(); each != null; each = each.getParent()) {
            for (String name : List.of(".mvn", ".mvn/jvm.config", ".mvn/wrapper/maven-wrapper.properties")) {
                files.add(each.resolve(name));
            }
        }
        return files;
    }

    /** The JVM's options start with a space, if there are any. */
    ChannelProcess start(List<String> more, String jvmOptions, Path channel) throws IOException {
        List<String> command = new ArrayList<>(List.of(executable, "-B"));
        command.addAll(arguments);
        command.addAll(more);
        String options =
                JVM_OPTIONS + LOG_LEVEL + jvmOptions + " " + environment.variable("MAVEN_OPTS", "") + NO_BUILD_CACHE;
        return ForkPool.of(context)
                .start(
                        new ProcessBuilder(command).redirectErrorStream(true),
                        channel,
                        environment.with(Map.of("MAVEN_OPTS", options)));
    }
}
