package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;

/** The JUnit suites among the resources, each compiled once. */
final class Suites {
    static final Path RESOURCES = Sandbox.PROJECT.resolve("it-tests/src/test/resources");
    private static final Path TARGET = Sandbox.PROJECT.resolve("it-tests/target");
    private static final String JUPITER_5 = "*.14.5.jar,opentest4j-*";
    private static final Set<String> COMPILED = new HashSet<>();

    private Suites() {}

    static String features() {
        return classPath("features", JUPITER_5 + ",mockito-*,byte-buddy-*,objenesis-*");
    }

    /** One class lacks its superclass. */
    static String mishaps() {
        String classPath = classPath("mishaps", JUPITER_5);
        TARGET.resolve("suites/mishaps/Parent.class").toFile().delete();
        return classPath;
    }

    /** With no Platform at all. */
    static String vintage() {
        return classPath("vintage", "junit-4*,hamcrest-*");
    }

    /** With the API alone. */
    static String six() {
        return classPath("six", "*-6.1.3.jar,opentest4j-*");
    }

    /** The folder of classes, and then the jars that match the globs. */
    private static synchronized String classPath(String suite, String globs) {
        String classes = TARGET.resolve("suites").resolve(suite).toString();
        String classPath = classes + ":" + String.join(":", files(TARGET.resolve("jars"), "{" + globs + "}"));
        if (COMPILED.add(suite)) {
            List<String> arguments = new ArrayList<>(
                    List.of("--release", "17", "-nowarn", "-proc:none", "-d", classes, "-cp", classPath));
            arguments.addAll(files(RESOURCES.resolve("junit").resolve(suite), "*.java"));
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(new String[0])))
                    .as("%s", said)
                    .isZero();
        }
        return classPath;
    }

    private static List<String> files(Path folder, String glob) {
        List<String> files = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
            found.forEach(file -> files.add(file.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }
}
