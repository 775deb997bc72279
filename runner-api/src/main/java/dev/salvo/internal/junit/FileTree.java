package dev.salvo.internal.junit;

import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.wire.Encoder;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The files and folders at and below a path, as one look found them. A path that does not exist has none. */
record FileTree(SortedMap<String, BasicFileAttributes> files) {
    static FileTree of(Path root) throws IOException {
        SortedMap<String, BasicFileAttributes> files = new TreeMap<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return visitFile(folder, attributes);
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.put(root.relativize(file).toString(), attributes);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                if (e instanceof NoSuchFileException || e instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw e;
            }
        });
        return new FileTree(files);
    }

    /** A digest of the names, sizes and times of the files at these paths. */
    static String fingerprint(List<Path> roots) throws IOException {
        Encoder state = new Encoder().putPaths(roots);
        for (Path root : roots) {
            of(root).files.forEach((name, file) -> {
                if (!file.isDirectory()) {
                    state.putString(name)
                            .putLong(file.size())
                            .putLong(file.lastModifiedTime().to(TimeUnit.NANOSECONDS));
                }
            });
        }
        return CompileCache.digest(state.toBytes());
    }

    /** When anything at these paths was last written, added or removed, in milliseconds. */
    static long lastChange(List<Path> roots) throws IOException {
        long last = 0;
        for (Path root : roots) {
            for (BasicFileAttributes file : of(root).files.values()) {
                last = Math.max(last, file.lastModifiedTime().toMillis());
            }
        }
        return last;
    }
}
