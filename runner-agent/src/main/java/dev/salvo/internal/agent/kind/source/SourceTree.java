package dev.salvo.internal.agent.kind.source;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.compile.Javac;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.load.MemoryLoader;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.protocol.request.SourceRequest;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder of a script's packages. From Java 22 on, the launcher finds resources there, and sources as they are loaded. */
record SourceTree(Path root, SourceRequest request) implements MemoryLoader.Sources {
    /** The folder that the script's package implies, or null if this JDK's launcher looks in none. */
    static @Nullable Path root(SourceRequest request, String packageName) throws NeedsOwnJvm {
        if (!SourceKind.SEVERAL_FILES) {
            return null;
        }
        Path root = requireNonNull(request.file().normalize().getParent());
        String[] folders = packageName.isEmpty() ? new String[0] : packageName.split("\\.", -1);
        for (int i = folders.length - 1; i >= 0; i--) {
            if (!String.valueOf(root.getFileName()).equals(folders[i])) {
                throw new NeedsOwnJvm("its folder does not match its package");
            }
            root = requireNonNull(root.getParent());
        }
        if (root.resolve("module-info.java").toFile().exists()) {
            throw new NeedsOwnJvm("it is part of a module");
        }
        return root;
    }

    /** A name with an empty part, a dot or two dots finds nothing, and one that ends in a slash finds only a folder. */
    @Override
    public @Nullable URL resource(String name) {
        boolean folder = name.endsWith("/");
        for (String part : (folder ? name.substring(0, name.length() - 1) : name).split("/", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..")) {
                return null;
            }
        }
        try {
            Path file = root.resolve(name);
            return (folder ? Files.isDirectory(file) : Files.exists(file))
                    ? file.toUri().toURL()
                    : null;
        } catch (InvalidPathException | MalformedURLException noSuchName) {
            return null;
        }
    }

    /** As in the launcher, a file that does not compile ends the script with exit code 2. */
    @Override
    public Map<String, byte[]> compile(String className) {
        File file = sourceOf(className);
        if (file == null) {
            return Map.of();
        }
        try {
            Javac.Output output = new Javac()
                    .compile(
                            Javac.source(file.toPath(), file.getPath(), SourceText.read(file.toPath())),
                            SourceKind.options(request.release()),
                            request.classPathEntries(),
                            List.of(root));
            System.err.print(output.diagnostics());
            if (!output.succeeded()) {
                System.err.println("error: compilation failed");
                System.exit(2);
            }
            return output.classes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A dollar sign may be part of the file's name, or start the name of a nested class. */
    private @Nullable File sourceOf(String className) {
        int dot = className.lastIndexOf('.');
        File folder = new File(root.toFile(), className.substring(0, dot + 1).replace('.', '/'));
        for (int end = className.length(); end > dot + 1; end = className.lastIndexOf('$', end - 1)) {
            File file = new File(folder, className.substring(dot + 1, end) + ".java");
            if (file.exists()) {
                return file;
            }
        }
        return null;
    }
}
