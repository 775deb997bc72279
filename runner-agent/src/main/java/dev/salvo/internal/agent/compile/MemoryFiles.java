package dev.salvo.internal.agent.compile;

import dev.salvo.internal.protocol.files.SourceText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Keeps javac's classes in memory, and notes which files it takes from folders, since those can change unannounced. */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Set<Path> inputs = new LinkedHashSet<>();
    private Map<String, byte[]> classes = new LinkedHashMap<>();

    MemoryFiles(StandardJavaFileManager standard, List<Path> classPath, List<Path> sourcePath) throws IOException {
        super(standard);
        standard.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, sourcePath);
    }

    Map<String, byte[]> takeClasses() {
        Map<String, byte[]> taken = classes;
        classes = new LinkedHashMap<>();
        return taken;
    }

    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    @Override
    public Iterable<JavaFileObject> list(
            JavaFileManager.Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
            throws IOException {
        Iterable<JavaFileObject> files = super.list(location, packageName, kinds, recurse);
        if (location != StandardLocation.CLASS_PATH && location != StandardLocation.SOURCE_PATH) {
            return files;
        }
        List<JavaFileObject> watched = new ArrayList<>();
        for (JavaFileObject file : files) {
            Path path = fileManager.asPath(file);
            watched.add(path.getFileSystem().equals(FileSystems.getDefault()) ? new Watched(file, path) : file);
        }
        return watched;
    }

    @Override
    public String inferBinaryName(JavaFileManager.Location location, JavaFileObject file) {
        return super.inferBinaryName(location, file instanceof Watched watched ? watched.original() : file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.toUri().equals(b.toUri());
    }

    @Override
    public boolean contains(JavaFileManager.Location location, FileObject file) throws IOException {
        return super.contains(location, file instanceof Watched watched ? watched.original() : file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            JavaFileManager.Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///" + classes.size() + kind.extension), kind) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        classes.put(className, toByteArray());
                    }
                };
            }
        };
    }

    private final class Watched extends javax.tools.ForwardingJavaFileObject<JavaFileObject> {
        private final Path path;

        Watched(JavaFileObject file, Path path) {
            super(file);
            this.path = path;
        }

        JavaFileObject original() {
            return fileObject;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            inputs.add(path.toAbsolutePath());
            return super.openInputStream();
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            inputs.add(path.toAbsolutePath());
            return SourceText.read(path);
        }
    }
}
