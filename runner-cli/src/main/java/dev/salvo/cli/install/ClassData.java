package dev.salvo.cli.install;

import static java.util.Objects.requireNonNull;

import dev.salvo.cli.operands.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Makes the class-data archives that let the coordinator, the agents and fresh JVMs start quickly. It runs some sample scripts to
 * see which classes each loads, and has the JVM dump those.
 */
public final class ClassData {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final List<String> SAMPLES =
            List.of("Plain.java", "Threaded.java", "Facilities.java", "snippets.jsh");

    private static final List<String> RUNS = List.of(
            "--workers 1 --report report.json . Plain.java 'sh:exit 1'",
            "--workers 1 -j 2 --ordered Plain.java Threaded.java ::: 1 2",
            "--isolation fresh Plain.java Threaded.java");

    /** The main class of a fresh JVM, which has it on its boot class path. */
    private static final String FRESH_MAIN = "dev/salvo/internal/agent/kind/source/FreshMain";

    private ClassData() {}

    /**
     * The arguments are a folder to work in, the agent's jar, and the coordinator's JVM options. The archives go beside
     * that folder, which the launcher deletes afterwards.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path target = requireNonNull(Path.of(arguments[0]).getParent());
        Path work = Files.createDirectories(Path.of(arguments[0]));
        train(work, List.of(arguments).subList(2, arguments.length));
        Path bootJar = writeBootJar(target.resolve("fresh.jar"));
        List<Process> dumps = List.of(
                dump(work, "agent", "-cp", arguments[1]),
                dump(work, "fresh", "-Xbootclasspath/a:" + bootJar),
                dump(work, "coordinator", "-cp", System.getProperty("java.class.path")));
        int failures = 0;
        for (Process dump : dumps) {
            failures += dump.waitFor();
        }
        // The launcher looks for the coordinator's archive, so that one comes last.
        for (String archive :
                failures == 0 ? List.of("agent.jsa", "fresh.jsa", "coordinator.jsa") : List.<String>of()) {
            Files.move(work.resolve(archive), target.resolve(archive), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static void train(Path work, List<String> coordinatorOptions) throws IOException, InterruptedException {
        for (String sample : SAMPLES) {
            try (InputStream text = ClassData.class.getResourceAsStream(sample)) {
                Files.copy(text, work.resolve(sample), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        for (String run : RUNS) {
            List<String> command = new ArrayList<>(List.of(JAVA, "-XX:DumpLoadedClassList=coordinator-%p.txt"));
            command.addAll(coordinatorOptions);
            // The agents check the JDK as they train, and keep the outcome there.
            command.add("-Dsalvo.classData=" + work.getParent());
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), "dev.salvo.cli.Main"));
            command.add("--jvm-option=-XX:DumpLoadedClassList=job-%p.txt");
            command.addAll(Words.split(run));
            start(work, command).waitFor();
        }
    }

    private static Path writeBootJar(Path file) throws IOException {
        try (InputStream in = ClassData.class.getResourceAsStream("/" + FRESH_MAIN + ".class");
                ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(file))) {
            jar.putNextEntry(new ZipEntry(FRESH_MAIN + ".class"));
            in.transferTo(jar);
        }
        return file;
    }

    private static Process dump(Path work, String name, String... classPath) throws IOException {
        Set<String> classes = new LinkedHashSet<>();
        // Agents and fresh JVMs take the same options, so their lists have the same prefix.
        String prefix = name.equals("coordinator") ? name : "job";
        try (DirectoryStream<Path> lists = Files.newDirectoryStream(work, prefix + "-*.txt")) {
            for (Path list : lists) {
                List<String> lines = Files.readAllLines(list);
                if (lines.stream().anyMatch(line -> line.startsWith(FRESH_MAIN)) == name.equals("fresh")) {
                    // A class with a source belongs to a sample, not to Salvo. Ids hold within one list only.
                    lines.stream()
                            .filter(line -> !line.contains(" source: "))
                            .forEach(line -> classes.add(line.replaceFirst(" id: .*", "")));
                }
            }
        }
        Files.write(work.resolve(name + ".txt"), classes);
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + name + ".txt",
                "-XX:SharedArchiveFile=" + name + ".jsa"));
        command.addAll(List.of(classPath));
        // This loads all the classes at the start, as an AOT cache does. An agent would lose by it, since it seldom
        // needs javac, and a fresh JVM could no longer replace the classes of the source launcher.
        if (name.equals("coordinator") && Runtime.version().feature() >= 25) {
            command.add("-XX:+AOTClassLinking");
        }
        return start(work, command);
    }

    private static Process start(Path work, List<String> command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(work.toFile()).inheritIO();
        builder.environment().keySet().removeIf(name -> name.startsWith("SALVO_") || name.equals("CLASSPATH"));
        builder.environment().put("SALVO_CACHE_DIR", work.resolve("cache").toString());
        return builder.start();
    }
}
