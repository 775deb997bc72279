package dev.salvo.internal.kind.test;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Asks Maven about a project, and caches the answer until a POM changes. */
final class MavenProject {
    /** Changes whenever a cached {@link MavenModule} changes its form or meaning. */
    private static final String FORMAT = "maven project 2";

    private static final String DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";
    private static final String HELP_PLUGIN = "org.apache.maven.plugins:maven-help-plugin:3.5.1";

    private final Path folder;
    private final PoolContext context;
    private final Consumer<String> progress;
    private final CompileCache cache;
    private final String key;

    MavenProject(Path folder, CompileCache cache, PoolContext context, Consumer<String> progress) {
        this.folder = folder;
        this.context = context;
        this.progress = progress;
        this.cache = cache;
        key = CompileCache.key(List.of(FORMAT, folder.toString(), String.valueOf(Platform.variable("MAVEN_ARGS"))));
    }

    /** The modules, compiled from their sources as they are now. */
    List<MavenModule> modules() throws IOException {
        long now = System.currentTimeMillis();
        byte[] entry = cache.get(key);
        if (entry != null) {
            Decoder in = new Decoder(entry);
            List<Path> poms = in.getPaths();
            boolean current = in.getString().equals(digest(poms));
            long compiled = in.getLong();
            List<MavenModule> modules = in.getList(MavenModule::decode);
            if (current && modules.stream().allMatch(MavenModule::hasItsFiles)) {
                if (anyChangedSince(compiled, modules)) {
                    progress.accept("sources have changed; running mvn test-compile");
                    maven(List.of());
                    store(poms, now, modules);
                }
                return modules;
            }
        }
        progress.accept("asking Maven for the test class path");
        List<MavenModule> modules = ask();
        store(pomsOf(modules), now, modules);
        return modules;
    }

    private static boolean anyChangedSince(long compiled, List<MavenModule> modules) throws IOException {
        for (MavenModule module : modules) {
            if (module.needsCompiling(compiled)) {
                return true;
            }
        }
        return false;
    }

    private void store(List<Path> poms, long compiled, List<MavenModule> modules) throws IOException {
        Encoder out = new Encoder()
                .putPaths(poms)
                .putString(digest(poms))
                .putLong(compiled)
                .putInt(modules.size());
        modules.forEach(module -> module.encode(out));
        cache.put(key, out.toBytes());
    }

    /** Compiling in the same run is what lets one module's class path name the classes of another. */
    private List<MavenModule> ask() throws IOException {
        Path answers = context.tempFolder().newFolderForJobs("maven");
        maven(List.of(
                DEPENDENCY_PLUGIN + ":build-classpath",
                "-Dmdep.outputFile=" + answers + "/${project.groupId}/${project.artifactId}",
                "-DoutputEncoding=UTF-8",
                HELP_PLUGIN + ":effective-pom",
                "-Doutput=" + answers + "/pom.xml"));
        List<MavenModule> modules = new ArrayList<>();
        for (Pom project : Pom.read(answers.resolve("pom.xml")).projects()) {
            Path classPath = answers.resolve(project.text("groupId")).resolve(project.text("artifactId"));
            modules.add(MavenModule.of(
                    project,
                    Files.exists(classPath) ? Files.readString(classPath).strip() : "",
                    folder));
        }
        return modules;
    }

    private void maven(List<String> moreArguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(executable(), "-B", "-q", "test-compile"));
        command.addAll(moreArguments);
        if (context.settings().offline()) {
            command.add("--offline");
        }
        Path log = context.tempFolder().newFile("maven");
        ChildProcess maven = context.supervisor()
                .start(
                        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()),
                        folder,
                        Map.of("JAVA_HOME", Platform.JAVA_HOME.toString()));
        maven.process().getOutputStream().close();
        int status = maven.await();
        maven.release();
        if (status != 0) {
            List<String> lines = SourceText.read(log)
                    .replaceAll("\u001b\\[[0-9;]*m", "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            lines.stream()
                    .takeWhile(
                            line -> !line.startsWith("[ERROR] -> [Help") && !line.startsWith("[ERROR] To see the full"))
                    .limit(40)
                    .forEach(progress);
            throw new SalvoException("mvn test-compile failed in " + folder + " with exit code " + status);
        }
    }

    private String executable() {
        if (Files.isExecutable(folder.resolve("mvnw"))) {
            return folder.resolve("mvnw").toString();
        }
        String found = Platform.findOnPath("mvn", String.valueOf(System.getenv("PATH")));
        if (found == null) {
            throw new SalvoException("mvn is not on the PATH. Install Maven, or name the tests with --class-path.");
        }
        return found;
    }

    /** The POMs of the modules and of their parents on this disk, and the project's own Maven settings. */
    private List<Path> pomsOf(List<MavenModule> modules) throws IOException {
        Set<Path> poms = new LinkedHashSet<>(List.of(folder.resolve(".mvn/maven.config")));
        Deque<Path> unread = new ArrayDeque<>(List.of(folder.resolve("pom.xml")));
        modules.forEach(module -> unread.add(module.folder().resolve("pom.xml")));
        while (!unread.isEmpty()) {
            Path pom = unread.remove();
            if (poms.add(pom) && Files.isRegularFile(pom)) {
                for (Pom parent : Pom.read(pom).all("parent")) {
                    Path path = pom.resolveSibling(
                                    parent.all("relativePath").isEmpty() ? ".." : parent.text("relativePath"))
                            .normalize();
                    unread.add(Files.isDirectory(path) ? path.resolve("pom.xml") : path);
                }
            }
        }
        return List.copyOf(poms);
    }

    private static String digest(List<Path> files) throws IOException {
        Encoder contents = new Encoder();
        for (Path file : files) {
            contents.putBytes(Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0]);
        }
        return CompileCache.digest(contents.toBytes());
    }
}
