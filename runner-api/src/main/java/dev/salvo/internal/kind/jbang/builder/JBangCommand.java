package dev.salvo.internal.kind.jbang.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jbang.util.Util;
import dev.salvo.internal.kind.jbang.BuildRequest;
import dev.salvo.internal.kind.jbang.BuildResponse;
import dev.salvo.internal.os.JvmVariables;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.Encoder;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs JBang's own command, which builds a script and prints the shell command that starts it. */
public final class JBangCommand {
    /** The status by which JBang tells its launcher to execute what it printed. */
    private static final int EXECUTE = 255;

    private JBangCommand() {}

    /** The command itself, in the JVM that {@link #ask} starts. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        JBangPatches.install();
        dev.jbang.Main.main(arguments);
    }

    /** Links to the Kotlin and Groovy compilers that the user's own JBang has, which spares a download. */
    static void linkCompilers(Path usersCache, Path shared) throws IOException {
        for (String language : List.of("kotlincs", "groovycs")) {
            for (File version : Objects.requireNonNullElse(
                    usersCache.resolve(language).toFile().listFiles(), new File[0])) {
                Path link = Files.createDirectories(shared.resolve(language)).resolve(version.getName());
                if (!Files.exists(link)) {
                    Files.deleteIfExists(link);
                    Files.createSymbolicLink(link, version.toPath());
                }
            }
        }
    }

    static BuildResponse ask(BuildRequest request) throws IOException {
        List<String> operands = request.operands();
        List<String> line =
                new ArrayList<>(List.of(Jdks.OWN_HOME.resolve("bin/java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-D") || option.startsWith("-XX:"))
                .forEach(line::add);
        line.addAll(
                List.of("-cp", System.getProperty("java.class.path"), JBangCommand.class.getName(), "run", "--quiet"));
        if (operands.stream().anyMatch(word -> word.endsWith("/build.jbang"))) {
            line.add(line.indexOf("run"), "--preview");
        }
        // Without its own provider of JDKs, JBang cannot download one.
        line.add("--jdk-providers=javahome");
        Path temporary = Files.createTempDirectory("command");
        line.add("--catalog=" + Objects.requireNonNullElse(request.catalog(), temporary.resolve("none.json")));
        if (Util.isOffline()) {
            line.add("--offline");
        }
        request.classPath().forEach(entry -> line.add("--class-path=" + entry));
        request.properties().forEach((name, value) -> line.add("-D" + name + "=" + value));
        line.addAll(operands.subList(1, operands.size()));

        Path errors = temporary.resolve("errors");
        ProcessBuilder command = new ProcessBuilder(line)
                .directory(request.directory().toFile())
                .redirectInput(Files.write(temporary.resolve("answers"), Builder.CANCEL)
                        .toFile())
                .redirectError(errors.toFile());
        request.variables().forEach((name, value) -> {
            if (!name.startsWith("JBANG_") && !JvmVariables.NAMES.contains(name)) {
                command.environment().put(name, value);
            }
        });
        command.environment().put("JAVA_HOME", operands.get(0));
        Process jbang = command.start();
        String printed = Compilation.withinLimit(
                        () -> new String(jbang.getInputStream().readAllBytes(), UTF_8))
                .stripTrailing();
        int status = jbang.onExit().join().exitValue();
        String stderr = JBangHooks.withOriginalPaths(new String(Files.readAllBytes(errors), UTF_8));
        TempFolder.deleteTree(temporary);
        return status == EXECUTE
                ? new BuildResponse.Succeeded(
                        new Encoder().putString(printed).putString(stderr).toBytes(), List.of(), false)
                : new BuildResponse.Failed(
                        "JBang could not build it", printed.isEmpty() ? stderr : printed + "\n" + stderr);
    }
}
