package dev.salvo.internal.kind.jbang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StampTest {
    @TempDir
    Path folder;

    @Test
    void aGlobNoticesOnlyTheFilesThatItMatches() throws IOException {
        Stamp shallow = Stamp.matches(folder, "*.java");
        Stamp deep = Stamp.matches(folder, "**.java");

        Files.createFile(folder.resolve("notes.txt"));
        assertThat(List.of(shallow, deep)).allMatch(stamp -> stamp.holds(Map.of()));

        Files.createFile(Files.createDirectory(folder.resolve("below")).resolve("A.java"));
        assertThat(shallow.holds(Map.of())).isTrue();
        assertThat(deep.holds(Map.of())).isFalse();
    }

    @Test
    void anEditThatKeepsSizeAndDateIsNoticed() throws IOException {
        Path file = Files.writeString(folder.resolve("A.java"), "one");
        FileTime date = Files.getLastModifiedTime(file);
        Stamp stamp = Stamp.content(file);

        Files.setLastModifiedTime(Files.writeString(file, "two"), date);

        assertThat(stamp.holds(Map.of())).isFalse();
    }

    @Test
    void aFolderOfClassesIsWatchedThoughItsLinksGoInCirclesOrNowhere() throws IOException {
        Files.createSymbolicLink(folder.resolve("circle"), folder);
        Files.createSymbolicLink(folder.resolve("Gone.class"), folder.resolve("nowhere"));
        Stamp stamp = Stamp.attributes(folder);

        Files.createFile(folder.resolve("notes.txt"));
        assertThat(stamp.holds(Map.of())).isTrue();

        Files.createFile(folder.resolve("New.class"));
        assertThat(stamp.holds(Map.of())).isFalse();
    }

    @Test
    void aDeadlineHoldsUntilItHasPassed() {
        assertThat(Stamp.deadline(Long.MAX_VALUE).holds(Map.of())).isTrue();
        assertThat(Stamp.deadline(0).holds(Map.of())).isFalse();
    }
}
