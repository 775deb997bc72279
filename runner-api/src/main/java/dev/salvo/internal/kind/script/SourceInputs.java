package dev.salvo.internal.kind.script;

import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.inputs.FileTree;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.ClassPaths;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists the files that a script may be made from: itself, its class path, and the sources, classes and resources near it
 * that its text names. They are found from the text, since the compiler cannot tell for a script that does not compile.
 */
final class SourceInputs implements Supplier<Collection<Path>> {
    private static final Pattern NAME = Pattern.compile("(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)");
    private static final Pattern QUALIFIED = Pattern.compile("(?U)\\b((?:[\\w&&\\P{Lu}]\\w*+\\.){1,20})");
    private static final Pattern DECLARATION = Pattern.compile("(?U)\\b(?:class|interface|enum|record)\\s+(\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("(?mU)^\\s*package\\s+([\\w.]+)\\s*;");
    private static final Pattern RESOURCE =
            Pattern.compile("\\bgetResource\\w*\\(\\s*\"(/?[^\"/\\\\\\p{Cntrl}][^\"\\\\\\p{Cntrl}]*)\"");
    private static final Pattern OPENED = Pattern.compile("(?m)^\\s*/open\\s+(\\P{Cntrl}*\\S)");

    private final Path script;
    private final JobSpec job;
    private final PoolContext context;
    private final Path directory;
    private final Map<Path, Text> texts = new HashMap<>();

    /**
     * What a version of a source file names.
     *
     * @param places the folders that were searched, whose new files would count
     */
    private record Text(String stamp, List<File> places, List<Path> named) {}

    SourceInputs(Path script, JobSpec job, PoolContext context) {
        this.script = context.caller().resolve(script).normalize();
        this.job = job;
        this.context = context;
        this.directory = context.environment(job).folder();
    }

    @Override
    public Collection<Path> get() {
        Set<Path> files = new LinkedHashSet<>();
        Deque<Path> unread = new ArrayDeque<>(List.of(script));
        try {
            // The working directory holds much else, so only what is named there counts.
            for (Path entry : ClassPaths.entries(ClassPaths.forJob(job, context), directory)) {
                if (!directory.startsWith(entry.normalize())) {
                    FileTree.list(entry, "").forEach((file, attributes) -> {
                        if (attributes.isRegularFile()) {
                            files.add(file);
                        }
                    });
                }
            }
            while (!unread.isEmpty()) {
                Path file = unread.remove();
                if (file.toFile().isFile() && files.add(file) && (file.equals(script) || isSource(file))) {
                    unread.addAll(textOf(file).named());
                }
            }
        } catch (IOException | InvalidPathException beingSaved) {
            // The next look finds it.
        }
        return files;
    }

    private static boolean isSource(Path file) {
        return file.toString().endsWith(".java") || file.toString().endsWith(".jsh");
    }

    private Text textOf(Path file) throws IOException {
        Text known = texts.get(file);
        if (known == null || !known.stamp().equals(stamp(file, known.places()))) {
            String before = FileStamp.of(file);
            boolean readable = context.settings().command() == null && Files.size(file) <= 16 << 20;
            String text = readable ? SourceText.read(file) : "";
            List<File> places = placesOf(text, file);
            known = new Text(before + dates(places), places, namedIn(text, places));
            texts.put(file, known);
        }
        return known;
    }

    private static String stamp(Path file, List<File> places) throws IOException {
        return FileStamp.of(file) + dates(places);
    }

    private static List<Long> dates(List<File> places) {
        return places.stream().map(File::lastModified).toList();
    }

    /** The folders of the file's own package and of those that it names, below its source root and the working directory. */
    private List<File> placesOf(String text, Path file) {
        Path folder = Objects.requireNonNull(file.getParent());
        String own = matches(PACKAGE, text).findFirst().orElse("").replace('.', '/');
        Path root = folder;
        for (int up = folder.endsWith(own) ? Path.of(own).getNameCount() : 0; up > 0; up--) {
            root = Objects.requireNonNullElse(root.getParent(), root);
        }
        Set<Path> places = new LinkedHashSet<>();
        for (Path base : List.of(root, directory)) {
            places.addAll(List.of(base, base.resolve(own)));
            matches(QUALIFIED, text).forEach(name -> places.add(base.resolve(name.replace('.', '/'))));
        }
        return places.stream().map(Path::toFile).filter(File::isDirectory).toList();
    }

    private List<Path> namedIn(String text, List<File> places) {
        Set<String> names = new HashSet<>(matches(NAME, text).toList());
        matches(DECLARATION, text).forEach(names::remove);
        List<Path> named = new ArrayList<>();
        for (File place : places) {
            for (String entry : Objects.requireNonNullElse(place.list(), new String[0])) {
                int dot = entry.lastIndexOf('.');
                if ((entry.endsWith(".java") || entry.endsWith(".class")) && names.contains(entry.substring(0, dot))) {
                    named.add(new File(place, entry).toPath());
                }
            }
            matches(RESOURCE, text).forEach(name -> named.add(new File(place, name).toPath()));
        }
        matches(OPENED, text).forEach(name -> named.add(directory.resolve(name)));
        return named.stream().map(Path::normalize).toList();
    }

    private static Stream<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }
}
