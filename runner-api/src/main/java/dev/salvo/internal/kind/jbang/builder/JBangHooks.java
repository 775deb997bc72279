package dev.salvo.internal.kind.jbang.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jbang.source.BuildContext;
import dev.jbang.source.parser.Directives;
import dev.jbang.spi.IntegrationResult;
import dev.salvo.internal.kind.jbang.JBangJob;
import dev.salvo.internal.os.FileNames;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link JBangPatches} call. JBang reads UTF-8 alone, and knows extensions in lower case only, so these show it
 * each source and catalog in that form.
 */
public final class JBangHooks {
    private static final List<String> EXTENSIONS = List.of(".java", ".jsh");

    /** A copy's path is this folder and then the whole path of its original. */
    private static final Path COPIES = Path.of(System.getProperty("java.io.tmpdir"), "sources");

    private static final List<Map.Entry<String, String>> SOURCE_TREES = List.of(
            Map.entry("src/main/java", ".java"),
            Map.entry("src/main/kotlin", ".kt"),
            Map.entry("src/main/groovy", ".groovy"));

    private JBangHooks() {}

    /** The file itself, or else a copy in UTF-8 with the usual extension. */
    public static Path readableFile(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        byte[] readable = SourceText.decode(bytes).getBytes(UTF_8);
        if (Arrays.equals(bytes, readable) && usual(file).equals(file)) {
            return file;
        }
        Path copy = usual(Path.of(COPIES + file.toAbsolutePath().normalize().toString()));
        Files.createDirectories(copy.getParent());
        return Files.write(copy, readable);
    }

    public static InputStream readableStream(InputStream in) throws IOException {
        return new ByteArrayInputStream(SourceText.decode(in.readAllBytes()).getBytes(UTF_8));
    }

    /** A script that names an encoding other than UTF-8 for the compiler has its files read in that. */
    public static List<String> readableSources(List<String> command, Object step) throws IOException {
        int encoding = command.indexOf("-encoding");
        boolean asGiven = encoding >= 0 && !command.get(encoding + 1).matches("(?i)utf-?8");
        List<String> readable = new ArrayList<>();
        for (String word : command) {
            boolean source = !asGiven && FileNames.hasExtension(word, ".java") && new File(word).isFile();
            readable.add(source ? readableFile(Path.of(word)).toString() : word);
        }
        return readable;
    }

    /** What a compiler printed, with the originals named in place of the copies. */
    static String withOriginalPaths(String printed) {
        return printed.replace(COPIES.toString(), "");
    }

    /** Later versions of JBang look for the sources of a build file that names none, and this is where. */
    public static String withDefaultSources(String text, Object file) {
        Path path = (Path) file;
        if (!JBangJob.isBuildFile(path)
                || !new Directives.JbangProject(text, value -> value).sources().isEmpty()) {
            return text;
        } else if (Files.exists(path.resolveSibling("main.java"))) {
            return text + "\nSOURCES main.java";
        }
        StringBuilder completed = new StringBuilder(text);
        for (Map.Entry<String, String> tree : SOURCE_TREES) {
            if (Files.isDirectory(path.resolveSibling(tree.getKey()))) {
                completed.append("\nSOURCES " + tree.getKey() + "/**" + tree.getValue());
            }
        }
        return completed.toString();
    }

    public static String usualName(String name) {
        for (String extension : EXTENSIONS) {
            if (FileNames.hasExtension(name, extension)) {
                return name.substring(0, name.length() - extension.length()) + extension;
            }
        }
        return name;
    }

    public static @Nullable Path usualPath(@Nullable Path file) {
        return file == null ? null : usual(file);
    }

    private static Path usual(Path file) {
        return Path.of(usualName(file.toString()));
    }

    public static @Nullable String withoutExtension(@Nullable String mainClass, Object step) {
        return mainClass == null ? null : mainClass.replaceFirst("(?i)\\.java$", "");
    }

    /** JBang forgets the JVM options that an integration asks for once the jar is built, and starts later runs without. */
    public static IntegrationResult saveOptions(IntegrationResult result, Object context) throws IOException {
        Path file = optionsFile((BuildContext) context);
        Files.write(
                file,
                new Encoder()
                        .putStrings(Objects.requireNonNullElse(result.javaArgs, List.of()))
                        .toBytes());
        return result;
    }

    public static boolean restoreOptions(boolean upToDate, Object context) throws IOException {
        BuildContext build = (BuildContext) context;
        if (upToDate && Files.exists(optionsFile(build))) {
            build.getProject().addRuntimeOptions(new Decoder(Files.readAllBytes(optionsFile(build))).getStrings());
        }
        return upToDate;
    }

    private static Path optionsFile(BuildContext context) {
        return context.getJarFile().resolveSibling("integration-options");
    }
}
