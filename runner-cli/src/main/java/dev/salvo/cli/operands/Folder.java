package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The scripts directly in a folder. */
final class Folder {
    private static final List<String> EXTENSIONS = List.of(".java", ".jsh");
    private static final List<String> NOT_SCRIPTS = List.of("package-info.java", "module-info.java");

    private Folder() {}

    /** Sorted by name, without hidden files. Their paths start as that of the folder was given. */
    static List<Path> scripts(NamedFile folder, boolean anyFile) {
        List<Path> scripts = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.path())) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                if (!name.startsWith(".") && Files.isRegularFile(entry) && (anyFile || isScript(entry, name))) {
                    scripts.add(folder.given().resolve(name));
                }
            }
        } catch (IOException e) {
            throw new SalvoException("cannot list the folder " + folder
                    + (e instanceof AccessDeniedException ? ": permission denied" : ": " + e.getMessage()));
        }
        scripts.sort(null);
        return scripts;
    }

    private static boolean isScript(Path file, String name) {
        int dot = name.lastIndexOf('.');
        if (dot >= 0) {
            return EXTENSIONS.contains(name.substring(dot).toLowerCase(Locale.ROOT)) && !NOT_SCRIPTS.contains(name);
        }
        try (InputStream in = Files.newInputStream(file)) {
            String firstLine =
                    new String(in.readNBytes(256), UTF_8).lines().findFirst().orElse("");
            return (firstLine.startsWith("#!") && (firstLine.contains("java") || firstLine.contains("salvo -")))
                    || ((firstLine.startsWith("#!") || firstLine.startsWith("//")) && firstLine.contains("env jbang"));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
