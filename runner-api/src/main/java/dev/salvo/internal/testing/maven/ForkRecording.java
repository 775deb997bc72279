package dev.salvo.internal.testing.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.ForkProtocol;
import dev.salvo.internal.testing.surefire.ForkSpec;
import dev.salvo.internal.testing.surefire.JupiterPatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Reads what the extension's stand-in for {@code java} has left in a folder. */
final class ForkRecording {

    /** Through these the booter would reach or watch Maven. */
    private static final Set<String> FOR_MAVEN = Set.of("pluginPid", "processChecker", "forkNumber");

    private ForkRecording() {}

    /** The environment is the one that Maven was started with. */
    static ForkSpec read(Path folder, String java, Map<String, String> environment) throws IOException {
        List<String> arguments = words(folder.resolve("arguments"));
        List<String> forBooter = arguments.subList(arguments.size() - 4, arguments.size());
        Path files = folder.resolve("files");
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(arguments.subList(0, arguments.size() - 4));
        String main = command.remove(command.size() - 1);
        Path copy = files.resolve(main.substring(main.lastIndexOf('/') + 1));
        byte[] launchFile = {};
        if (main.startsWith("@")) {
            launchFile = Files.readAllBytes(copy);
            main = ForkSpec.ARGUMENT_FILE;
        } else if (main.endsWith(".jar")) {
            launchFile = movable(copy, Path.of(main).toUri());
            main = ForkSpec.JAR;
        }
        command.add(main);
        Map<String, String> booter = properties(files.resolve(forBooter.get(2)));
        booter.keySet().removeAll(FOR_MAVEN);
        String directory = Files.readString(folder.resolve("directory")).replaceFirst("\n$", "");
        removeNumberedFolders(Path.of(directory));
        List<String> variables =
                changes(environment, words(folder.resolve("environment")), requireNonNull(folder.getParent()));
        Map<String, String> system = properties(files.resolve(forBooter.get(3)));
        List<Path> classPath =
                new ForkSpec(command, launchFile, directory, variables, booter, system, new byte[0]).classPath();
        return new ForkSpec(command, launchFile, directory, variables, booter, system, JupiterPatch.of(classPath));
    }

    /** Surefire's jar names the class path relative to its own place. */
    private static byte[] movable(Path jar, URI place) throws IOException {
        Manifest manifest;
        try (JarFile file = new JarFile(jar.toFile())) {
            manifest = file.getManifest();
        }
        StringJoiner absolute = new StringJoiner(" ");
        for (String entry :
                manifest.getMainAttributes().getValue("Class-Path").trim().split(" +", -1)) {
            absolute.add(place.resolve(entry).toASCIIString());
        }
        manifest.getMainAttributes().putValue("Class-Path", absolute.toString());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new JarOutputStream(bytes, manifest).close();
        return bytes.toByteArray();
    }

    /** Only the changes are kept, so that the cache holds none of the caller's own variables. */
    private static List<String> changes(Map<String, String> given, List<String> seen, Path recorder) {
        Set<String> removed = new TreeSet<>(given.keySet());
        List<String> changes = new ArrayList<>();
        for (String pair : seen) {
            String name = pair.substring(0, Math.max(0, pair.indexOf('=')));
            String value = pair.substring(pair.indexOf('=') + 1);
            removed.remove(name);
            boolean ours = name.equals("MAVEN_CMD_LINE_ARGS")
                    || value.contains(recorder.toString())
                    || value.contains(MavenCommand.JVM_OPTIONS);
            if (!value.equals(given.get(name)) && !MavenCommand.isIncidental(name) && !ours) {
                changes.add(pair);
            }
        }
        // Maven's own script may run in a shell that drops such names. The tests are to get them all the same.
        removed.removeIf(name -> MavenCommand.isIncidental(name) || !name.matches("[A-Za-z_]\\w*"));
        changes.addAll(removed);
        return changes;
    }

    /** Surefire has made a working directory that is named after the recorded number. */
    private static void removeNumberedFolders(Path directory) {
        Path folder = directory;
        while (folder != null
                && folder.toString().contains(ForkProtocol.RECORDED_FORK_NUMBER)
                && folder.toFile().delete()) {
            folder = folder.getParent();
        }
    }

    private static List<String> words(Path file) throws IOException {
        List<String> words = List.of(Files.readString(file).split("\0", -1));
        return words.subList(0, words.size() - 1);
    }

    private static Map<String, String> properties(Path file) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(in);
        }
        Map<String, String> map = new TreeMap<>();
        properties.stringPropertyNames().forEach(name -> map.put(name, properties.getProperty(name)));
        return map;
    }
}
