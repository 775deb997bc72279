package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** A Maven repository in a test's folder, with libraries that the test compiles. All are in the group {@code demo}. */
final class MavenRepository {
    private final Sandbox sandbox;

    /** Downloads go to the test's folder too, so that the user's local repository gains none of this. */
    MavenRepository(Sandbox sandbox) {
        this.sandbox = sandbox;
        sandbox.env("JBANG_REPO", sandbox.path("downloaded").toString());
    }

    String url() {
        return sandbox.path("repository").toUri().toString();
    }

    /** Publishes {@code demo.Greeting}, whose {@code text()} holds the version and counts its calls. */
    void greeting(String version) {
        publish("greeting", version, "", Map.of("demo/Greeting.java", """
                package demo;
                public class Greeting {
                    static int calls;
                    public static String text() { return "greeting %s call " + ++calls; }
                }
                """.formatted(version)));
    }

    /** Publishes a jar of the files, with the Java ones compiled. The suffix is empty, or a dash and a classifier. */
    void publish(String artifact, String version, String suffix, Map<String, String> files) {
        pom(artifact, version, "");
        jar(folder(artifact, version) + suffix + ".jar", files);
    }

    Path jar(String name, Map<String, String> files, String... options) {
        String classes = "classes/" + name + "/";
        List<String> sources = new ArrayList<>(List.of("--release", "17", "-proc:none"));
        files.forEach((file, text) -> {
            Path written = sandbox.write(classes + file, text);
            if (file.endsWith(".java")) {
                sources.add(written.toString());
            }
        });
        if (files.keySet().stream().anyMatch(file -> file.endsWith(".java"))) {
            run("javac", sources);
        }
        List<String> arguments =
                new ArrayList<>(List.of("--create", "--file", sandbox.path(name).toString()));
        arguments.addAll(List.of(options));
        arguments.addAll(List.of("-C", sandbox.path(classes).toString(), "."));
        run("jar", arguments);
        return sandbox.path(name);
    }

    void pom(String artifact, String version, String more) {
        sandbox.write(folder(artifact, version) + ".pom", """
                <project><modelVersion>4.0.0</modelVersion>
                <groupId>demo</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>
                """.formatted(artifact, version, more));
        String versions = Arrays.stream(
                        sandbox.path("repository/demo/" + artifact).toFile().listFiles(File::isDirectory))
                .map(folder -> "<version>" + folder.getName() + "</version>")
                .collect(Collectors.joining());
        sandbox.write(
                "repository/demo/" + artifact + "/maven-metadata.xml",
                "<metadata><versioning><versions>" + versions + "</versions></versioning></metadata>");
    }

    private static String folder(String artifact, String version) {
        return "repository/demo/%s/%s/%1$s-%2$s".formatted(artifact, version);
    }

    private static void run(String tool, List<String> arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }
}
