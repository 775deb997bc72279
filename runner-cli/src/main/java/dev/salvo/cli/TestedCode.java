package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.BuildToolOptions;
import dev.salvo.cli.options.LaunchOptions;
import dev.salvo.cli.options.RecordOptions;
import dev.salvo.cli.options.TestOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.watch.TestSources;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.os.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The evidence that tests which passed in an earlier run still would: their sources, what they load, and the settings that
 * choose and start them.
 */
final class TestedCode {
    private final Arguments arguments;
    private final Jdk jdk;
    private final List<Path> outputs;
    private final String sources;

    /** Looks at the sources now, before the build, so that an edit during the build or the run counts as a change. */
    TestedCode(Arguments arguments, Jdk jdk, Path record) {
        this.jdk = jdk;
        this.arguments = arguments;
        this.outputs = Stream.concat(RecordOptions.outputs(arguments).stream(), Stream.of(record))
                .map(TestedCode::real)
                .toList();
        this.sources = digestOf(
                new TestSources(TestOptions.projects(arguments), List.of()).get().stream(), FileQuery.Kind.STAMP);
    }

    /** A build may write the same classes again, so those count by their bytes. Jars are too large for that. */
    String digest(List<Entry> tests) {
        List<Path> classPath = tests.stream()
                .map(test -> LibraryAccess.classPathOf(test.job()))
                .distinct()
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<Path> folders = classPath.stream().filter(Files::isDirectory).toList();
        String text = String.join(
                "\n",
                sources,
                digestOf(classPath.stream(), FileQuery.Kind.STAMP),
                digestOf(new TestSources(List.of(), folders).get().stream(), FileQuery.Kind.CONTENT),
                arguments.describe(TestOptions.GROUP, BuildToolOptions.GROUP, LaunchOptions.GROUP),
                jdk.home().toString(),
                jdk.version().toString());
        return Digest.of(text.getBytes(UTF_8));
    }

    /** What this run writes is no part of the code, even where it lies among it. */
    private String digestOf(Stream<Path> files, FileQuery.Kind kind) {
        return FileSnapshot.of(files.filter(file -> outputs.stream().noneMatch(real(file)::startsWith))
                        .sorted()
                        .map(file -> FileQuery.of(kind, file))
                        .toList())
                .digest();
    }

    private static Path real(Path file) {
        try {
            return file.toFile().getCanonicalFile().toPath();
        } catch (IOException unreadable) {
            return file;
        }
    }
}
