package dev.salvo.internal.testing.maven.observer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UsedFilesTest {
    @TempDir
    Path folder;

    private Path source;
    private Path output;

    /** The build begins after every file here was written, however coarse the clock. */
    private final UsedFiles used = new UsedFiles(Instant.now().plusSeconds(3600));

    @BeforeEach
    void writeProject() throws IOException {
        folder = folder.toRealPath();
        source = Files.writeString(Files.createDirectory(folder.resolve("src")).resolve("Sum.java"), "one");
        output = Files.createDirectory(folder.resolve("target")).resolve("Sum.class");
    }

    private void build(UsedFiles files) throws IOException {
        files.asking(FileQuery.Kind.LISTING, source.getParent());
        files.asking(FileQuery.Kind.EXISTENCE, folder.resolve("marker"));
        files.reading(source);
        files.asking(FileQuery.Kind.STAMP, output);
        files.writing(output);
        Files.writeString(output, "compiled");
    }

    private BuildFiles finishByRole() {
        return used.finish(new BuildFolders(List.of(), folder.resolve("repository"), List.of(output.getParent())));
    }

    private FileSnapshot finish() {
        FileSnapshot all = finishByRole().all();
        assertThat(used.whyUnusable()).isNull();
        return all;
    }

    private void change(String name, boolean delete) throws IOException {
        if (delete) {
            Files.delete(folder.resolve(name));
        } else {
            Files.writeString(folder.resolve(name), "something longer");
        }
    }

    @Test
    void anEditThatTheBuildThenRewritesIsNotTakenForItsOwnWork() throws IOException {
        build(used);
        change("src/Sum.java", false);
        used.writing(source);
        Files.writeString(source, "formatted");

        assertThat(finishByRole().outputs().changes().byPath()).containsOnlyKeys(source.toString());
        assertThat(used.whyUnusable()).isNotNull();
    }

    @Test
    void anEditAfterTheBuildHasRewrittenTheFileIsNotTakenForItsOwnWork() throws IOException {
        build(used);
        used.writing(source);
        Files.writeString(source, "formatted, and saved again later");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(3)));

        assertThat(finishByRole().outputs().changes().byPath()).containsOnlyKeys(source.toString());
    }

    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of("src/Sum.java", false),
                Arguments.of("src/Sum.java", true),
                Arguments.of("src/New.java", false),
                Arguments.of("marker", false),
                Arguments.of("target/Sum.class", false),
                Arguments.of("target/Sum.class", true));
    }

    @Test
    void whatTheBuildNeverLookedAtMayChange() throws Exception {
        build(used);
        FileSnapshot record = finish();

        change("notes.txt", false);

        assertThat(record.changes().byPath()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aChangeAfterTheBuildIsNamed(String name, boolean delete) throws Exception {
        build(used);
        FileSnapshot record = finish();

        change(name, delete);

        assertThat(record.changes().describe(folder)).startsWith(name);
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aChangeDuringTheBuildVoidsTheRecord(String name, boolean delete) throws Exception {
        build(used);
        used.goalsEnded();

        change(name, delete);

        assertThat(finishByRole().all().changes().describe(folder)).startsWith(name);
        assertThat(used.whyUnusable()).endsWith(name + " changed during the last build");
    }

    @ParameterizedTest
    @MethodSource("changes")
    void whatAChildJvmUsedCountsToo(String name, boolean delete) throws Exception {
        UsedFiles child = new UsedFiles(Instant.now());
        build(child);
        Encoder notes = new Encoder();
        child.encode(notes);
        used.addAll(new Decoder(notes.toBytes()));
        FileSnapshot record = finish();

        change(name, delete);

        assertThat(record.changes().describe(folder)).startsWith(name);
    }

    @Test
    void aBuildThatRewritesItsOwnInputHasToRunAgain() throws Exception {
        build(used);
        used.writing(source);
        change("src/Sum.java", false);

        finishByRole();
        assertThat(used.whyUnusable()).contains("rewrote");
    }

    @Test
    void aWarmMavenRemembersWhatItReadBetweenGoalsAndJarsButNotSources() throws Exception {
        Files.createDirectory(folder.resolve("repository"));
        used.reading(folder.resolve("pom.xml"));
        used.reading(output);
        used.goalsStarted();
        build(used);
        List<String> inGoal = List.of("tool.jar", "repository/plugin.pom", "repository/lib-1-SNAPSHOT.jar");
        inGoal.forEach(name -> used.reading(folder.resolve(name)));
        BuildFiles files = finishByRole();

        for (String name : Stream.concat(inGoal.stream(), Stream.of("pom.xml", "src/Sum.java", "target/Sum.class"))
                .toList()) {
            change(name, false);
        }

        assertThat(changed(files.remembered().all()))
                .containsExactly("pom.xml", "repository/lib-1-SNAPSHOT.jar", "repository/plugin.pom", "tool.jar");
        assertThat(changed(files.editable()))
                .containsExactly("pom.xml", "repository/lib-1-SNAPSHOT.jar", "src/Sum.java", "tool.jar");
    }

    private Stream<String> changed(FileSnapshot files) {
        return files.changes().byPath().keySet().stream()
                .map(file -> folder.relativize(Path.of(file)).toString());
    }
}
