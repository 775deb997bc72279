package dev.salvo.internal.testing.gradle;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.FileTree;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.pool.fork.ForkPool;
import dev.salvo.internal.testing.TestSearch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** Which Gradle builds the project, and with what arguments. */
final class GradleCommand {
    private static final String PROFILES = "--activate-profiles=";
    private static final String PROJECTS = "--projects=";

    /**
     * These follow the user's arguments, so that they win. Salvo's script looks at the graph of tasks, which a stored
     * configuration would skip. The console is set by a property, since Gradle refuses a second {@code --console}.
     */
    private static final List<String> ALWAYS = List.of(
            "--continue",
            "-Dorg.gradle.console=plain",
            "--no-configuration-cache",
            "-Dorg.gradle.unsafe.isolated-projects=false");

    private final TestSearch search;
    private final List<String> command = new ArrayList<>();
    private final List<String> projects = new ArrayList<>();

    /** The properties that the tests get. */
    final Map<String, String> properties = new LinkedHashMap<>();

    GradleCommand(TestSearch search) throws IOException {
        this.search = search;
        command.add(executable());
        if (search.context().settings().offline()) {
            command.add("--offline");
        }
        search.selection().build().mavenArguments().forEach(this::translate);
        command.addAll(search.selection().build().gradleArguments());
        command.addAll(ALWAYS);
        if (Debugger.isAmong(jvmOptions())) {
            // Two JVMs cannot listen on one port, and the tasks of several projects may run at once.
            command.add("-Dorg.gradle.workers.max=1");
        }
    }

    static boolean hasFile(Path folder, String name) {
        return Files.exists(folder.resolve(name + ".gradle")) || Files.exists(folder.resolve(name + ".gradle.kts"));
    }

    /** A subproject uses the wrapper of its root. */
    private String executable() throws IOException {
        Path root = search.folder();
        while (root != null && !hasFile(root, "settings")) {
            root = root.getParent();
        }
        Path wrapper = Objects.requireNonNullElse(root, search.folder()).resolve("gradlew");
        boolean wrapped = Files.isExecutable(wrapper);
        if (wrapped && !(search.context().settings().offline() && wouldDownload(wrapper))) {
            return wrapper.toString();
        }
        String found = environment().findOnPath("gradle");
        if (found == null) {
            throw new SalvoException(
                    wrapped
                            ? "gradlew would have to download Gradle, and gradle is not on the PATH. Run once without --offline."
                            : "gradle is not on the PATH, and the project has no gradlew that can run. Install Gradle.");
        } else if (wrapped) {
            search.progress().accept("gradlew would have to download Gradle, so offline the build uses " + found);
        } else if (Files.exists(wrapper)) {
            search.progress().accept("gradlew is not executable, so the build uses " + found);
        }
        return found;
    }

    private boolean wouldDownload(Path wrapper) throws IOException {
        Path file = wrapper.resolveSibling("gradle/wrapper/gradle-wrapper.properties");
        if (!Files.isRegularFile(file)) {
            return false;
        }
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            settings.load(in);
        }
        String url = settings.getProperty("distributionUrl", "").strip();
        Path home = environment()
                .resolve(environment().variable("GRADLE_USER_HOME", System.getProperty("user.home") + "/.gradle"));
        Path download = home.resolve("wrapper/dists").resolve(url.replaceAll(".*/|\\.zip$", ""));
        return url.startsWith("http") && FileTree.list(download, ".ok").isEmpty();
    }

    private Environment environment() {
        return search.environment().in(search.folder());
    }

    /** The options that both tools have are given in Maven's spelling. */
    private void translate(String word) {
        if (word.startsWith("-D")) {
            String[] pair = word.substring(2).split("=", 2);
            if (!pair[0].startsWith("org.gradle.")) {
                properties.put(pair[0], pair.length == 2 ? pair[1] : "true");
            }
            command.add(word);
        } else if (word.startsWith("-P") || word.startsWith(PROFILES)) {
            command.add(word.replace(PROFILES, "-P"));
        } else if (word.startsWith(PROJECTS)) {
            for (String project : word.substring(PROJECTS.length()).split(",", -1)) {
                projects.add(":" + project.replaceAll("^[:/]|/$", "").replace('/', ':') + ":");
            }
        } else if (word.equals("--update-snapshots")) {
            command.add("--refresh-dependencies");
        } else {
            throw new SalvoException(word + " is for Maven, and this is a Gradle build. Use --gradle-arg.");
        }
    }

    /** The user's options for the tests' JVMs, but for the properties. */
    List<String> jvmOptions() {
        return search.context().settings().jvmOptions().stream()
                .filter(option -> !command.contains(option))
                .toList();
    }

    /** The folder is an empty one, for this call alone. */
    ChannelProcess start(List<String> more, Path folder) throws IOException {
        String task = search.selection().build().verify() ? "check" : "test";
        List<String> all = new ArrayList<>(command);
        all.addAll(more);
        all.addAll(
                projects.isEmpty()
                        ? List.of(task)
                        : projects.stream().map(project -> project + task).toList());

        return ForkPool.of(search.context())
                .start(new ProcessBuilder(all).redirectErrorStream(true), folder, environment());
    }
}
