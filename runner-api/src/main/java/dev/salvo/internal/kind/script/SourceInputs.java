package dev.salvo.internal.kind.script;

import dev.salvo.internal.job.ClassPaths;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.protocol.files.FileStamp;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.nio.file.Files;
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
    private static final Pattern TYPE = Pattern.compile("\\b((?:\\p{Ll}\\w*\\.)*\\p{Lu}\\w*)");
    private static final Pattern DECLARATION = Pattern.compile("\\b(?:class|interface|enum|record)\\s+(\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");
    private static final Pattern WHOLE_PACKAGE = Pattern.compile("\\bimport\\s+([\\w.]+)\\.\\*");
    private static final Pattern RESOURCE =
            Pattern.compile("\\bgetResource\\w*\\(\\s*\"(/?[^\"/\\\\\\p{Cntrl}][^\"\\\\\\p{Cntrl}]*)\"");
    private static final Pattern OPENED = Pattern.compile("(?m)^\\s*/open\\s+(\\P{Cntrl}*\\S)");

    private final Path script;
    private final JobSpec job;
    private final PoolContext context;
    private final Path directory;
    private final Map<Path, Text> texts = new HashMap<>();

    /** What a version of a source file names. */
    private record Text(String stamp, List<Path> named) {}

    SourceInputs(Path script, JobSpec job, PoolContext context) {
        this.script = script.toAbsolutePath().normalize();
        this.job = job;
        this.context = context;
        this.directory =
                Objects.requireNonNullElse(context.directory(job), Path.of("")).toAbsolutePath();
    }

    @Override
    public Collection<Path> get() {
        Set<Path> files = new LinkedHashSet<>();
        Deque<Path> unread = new ArrayDeque<>(List.of(script));
        try {
            // The working directory holds much else, so only what is named there counts.
            for (Path entry : ClassPaths.entries(ClassPaths.forJob(job, context), context.directory(job))) {
                if (!directory.startsWith(entry.normalize())) {
                    files.add(entry);
                }
            }
            while (!unread.isEmpty()) {
                Path file = unread.remove();
                if (file.toFile().isFile() && files.add(file) && (file.equals(script) || isSource(file))) {
                    unread.addAll(textOf(file).named());
                }
            }
        } catch (IOException beingSaved) {
            // The next look finds it.
        }
        return files;
    }

    private static boolean isSource(Path file) {
        return file.toString().endsWith(".java") || file.toString().endsWith(".jsh");
    }

    private Text textOf(Path file) throws IOException {
        String stamp = FileStamp.of(file);
        Text known = texts.get(file);
        if (known == null || !known.stamp().equals(stamp)) {
            boolean readable = context.settings().command() == null && Files.size(file) <= 16 << 20;
            known = new Text(stamp, readable ? namedIn(SourceText.read(file), file) : List.of());
            texts.put(file, known);
        }
        return known;
    }

    private List<Path> namedIn(String text, Path file) {
        Path folder = Objects.requireNonNull(file.getParent());
        String own = matches(PACKAGE, text).findFirst().orElse("").replace('.', '/');
        Path root = folder;
        for (int up = folder.endsWith(own) ? Path.of(own).getNameCount() : 0; up > 0; up--) {
            root = Objects.requireNonNullElse(root.getParent(), root);
        }
        Set<Path> places = new LinkedHashSet<>();
        for (Path base : List.of(root, directory)) {
            places.addAll(List.of(base, base.resolve(own)));
            matches(WHOLE_PACKAGE, text).forEach(name -> places.add(base.resolve(name.replace('.', '/'))));
        }
        Set<String> types = new HashSet<>(matches(TYPE, text).toList());
        matches(DECLARATION, text).forEach(types::remove);
        List<Path> named = new ArrayList<>();
        for (Path place : places) {
            for (String type : types) {
                named.add(place.resolve(type.replace('.', '/') + ".java"));
                named.add(place.resolve(type.replace('.', '/') + ".class"));
            }
            matches(RESOURCE, text).forEach(name -> named.add(place.resolve(name.replaceFirst("^/", ""))));
        }
        matches(OPENED, text).forEach(name -> named.add(directory.resolve(name)));
        return named.stream().map(Path::normalize).toList();
    }

    private static Stream<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }
}
