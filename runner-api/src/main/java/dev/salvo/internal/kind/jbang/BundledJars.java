package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CodeLocation;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Unpacks JBang and its libraries, which are bundled as resources of this jar. That way they are on no class path,
 * cannot clash with a user's versions, and survive shading.
 */
final class BundledJars {
    private static final String FOLDER = "META-INF/salvo/jbang";

    private BundledJars() {}

    /** Unpacks whatever the folder lacks, and returns the builder's class path. */
    static String classPath(Path folder) throws IOException {
        Path library = CodeLocation.of(BundledJars.class);
        Set<String> entries = new LinkedHashSet<>();
        if (Files.isDirectory(library)) {
            jarsIn(library).forEach(jar -> entries.add(jar.toString()));
        } else {
            try (FileSystem archive = FileSystems.newFileSystem(library)) {
                for (Path jar : jarsIn(archive.getPath("/"))) {
                    entries.add(unpack(jar, Files.createDirectories(folder)).toString());
                }
            }
        }
        // These come last, since a shaded jar may hold other versions of JBang's libraries.
        entries.add(library.toString());
        entries.add(CodeLocation.of(Encoder.class).toString());
        return String.join(File.pathSeparator, entries);
    }

    private static List<Path> jarsIn(Path root) throws IOException {
        try (Stream<Path> jars = Files.list(root.resolve(FOLDER))) {
            return jars.sorted().toList();
        }
    }

    private static Path unpack(Path jar, Path folder) throws IOException {
        Path copy = folder.resolve(jar.getFileName().toString());
        if (copy.toFile().length() != Files.size(jar)) {
            Path draft = Files.write(Files.createTempFile(folder, "draft", null), Files.readAllBytes(jar));
            Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
        }
        return copy;
    }
}
