package dev.salvo.internal.kind.test;

import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.FileTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What Maven and Surefire's configuration say about the tests of one module.
 *
 * @param main where the main code comes from and goes to
 * @param environment variables, each written {@code NAME=value}
 * @param patterns the includes, and the excludes with a {@code !} before each
 * @param nestedClasses whether the patterns match nested classes too
 */
record MavenModule(
        Path folder,
        Sources main,
        Sources tests,
        List<Path> dependencies,
        Path workingDirectory,
        boolean reuseForks,
        List<String> jvmOptions,
        List<String> environment,
        List<String> patterns,
        boolean nestedClasses,
        List<String> includedTags,
        List<String> excludedTags) {

    /** Folders of sources and resources, and the folder that they are compiled to. */
    record Sources(List<Path> folders, Path output) {
        static Sources of(Pom project, String code, String resources, String output) {
            List<Path> folders = new ArrayList<>(List.of(Path.of(project.text("build/" + code))));
            project.all("build/" + resources + "/directory").forEach(folder -> folders.add(Path.of(folder.text())));
            return new Sources(folders, Path.of(project.text("build/" + output)));
        }

        /** Whether a source is newer than both Salvo's last run of Maven and whatever anyone else compiled. */
        boolean needsCompiling(long compiled) throws IOException {
            if (!Files.isDirectory(output)
                    && !FileTree.list(folders.get(0), ".java").isEmpty()) {
                return true;
            }
            long changed = lastChange(folders);
            return changed >= compiled && changed >= lastChange(List.of(output));
        }

        /** When anything at these paths was last written, added or removed, in milliseconds. */
        private static long lastChange(List<Path> roots) throws IOException {
            long last = 0;
            for (Path root : roots) {
                for (BasicFileAttributes file : FileTree.list(root, "").values()) {
                    last = Math.max(last, file.lastModifiedTime().toMillis());
                }
            }
            return last;
        }
    }

    /** Reads a module from its effective POM. */
    static MavenModule of(Pom project, String classPath, Path root) throws IOException {
        Sources tests = Sources.of(project, "testSourceDirectory", "testResources/testResource", "testOutputDirectory");
        Path folder = folderOf(tests.folders().get(0), root);
        Surefire surefire = new Surefire(project);
        List<Path> dependencies = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            if (!entry.isEmpty()) {
                dependencies.add(Path.of(entry));
            }
        }
        surefire.additionalClassPath().forEach(entry -> dependencies.add(folder.resolve(entry)));
        List<String> options = new ArrayList<>(List.of("-Dbasedir=" + folder));
        options.addAll(surefire.jvmOptions());
        return new MavenModule(
                folder,
                Sources.of(project, "sourceDirectory", "resources/resource", "outputDirectory"),
                tests,
                dependencies,
                folder.resolve(surefire.workingDirectory()),
                surefire.reusesForks(),
                options,
                surefire.environment(),
                surefire.patterns(),
                surefire.runsNestedClasses(),
                surefire.includedTags(),
                surefire.excludedTags());
    }

    /** An effective POM does not say where its module is, but its sources lie below that. */
    private static Path folderOf(Path sources, Path root) {
        for (Path folder = sources; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve("pom.xml"))) {
                return folder;
            }
        }
        return root;
    }

    /** As with Maven's own {@code -Dtest} and {@code -Dgroups}, what the user names takes the place of the POM's. */
    Suite suite(Selection selection) throws IOException {
        List<Path> classPath = new ArrayList<>(List.of(tests.output(), main.output()));
        classPath.addAll(dependencies);
        Map<String, String> variables = new HashMap<>();
        environment.forEach(
                pair -> variables.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1)));
        List<String> names = new ArrayList<>(selection.patterns());
        boolean asInPom = ClassFilter.inclusions(names).isEmpty();
        if (asInPom) {
            names.addAll(patterns);
        }
        if (Files.isDirectory(tests.output()) && Files.notExists(workingDirectory)) {
            Files.createDirectories(workingDirectory);
        }
        return new Suite(
                new Fork(Platform.JAVA_HOME, jvmOptions, classPath, workingDirectory, variables, reuseForks, ""),
                List.of(tests.output()),
                new ClassFilter(names, asInPom && nestedClasses),
                selection.hasTags() ? selection.includedTags() : includedTags,
                selection.hasTags() ? selection.excludedTags() : excludedTags);
    }

    /** Whether the jars are still in the local repository. The folders of other modules come back by compiling. */
    boolean hasItsFiles() {
        return dependencies.stream().allMatch(entry -> !entry.toString().endsWith(".jar") || Files.exists(entry));
    }

    boolean needsCompiling(long compiled) throws IOException {
        return main.needsCompiling(compiled) || tests.needsCompiling(compiled);
    }

    void encode(Encoder out) {
        out.putPath(folder).putPaths(main.folders()).putPath(main.output());
        out.putPaths(tests.folders())
                .putPath(tests.output())
                .putPaths(dependencies)
                .putPath(workingDirectory)
                .putBoolean(reuseForks);
        out.putStrings(jvmOptions).putStrings(environment).putStrings(patterns).putBoolean(nestedClasses);
        out.putStrings(includedTags).putStrings(excludedTags);
    }

    static MavenModule decode(Decoder in) {
        return new MavenModule(
                in.getPath(),
                new Sources(in.getPaths(), in.getPath()),
                new Sources(in.getPaths(), in.getPath()),
                in.getPaths(),
                in.getPath(),
                in.getBoolean(),
                in.getStrings(),
                in.getStrings(),
                in.getStrings(),
                in.getBoolean(),
                in.getStrings(),
                in.getStrings());
    }
}
