package dev.salvo.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Class-data archives of the libraries of scripts that need a JVM of their own. */
class LibraryArchiveIT {
    /** With {@code StackWalker}, a script needs its own JVM. It also says, in a file, whether that JVM has the archive. */
    private static final String PROLOGUE = """
            StackWalker.getInstance().forEach(System.out::println);
            java.nio.file.Files.writeString(
                    java.nio.file.Path.of("mapped"),
                    "" + java.nio.file.Files.readString(java.nio.file.Path.of("/", "proc", "self", "maps")).contains("archive.jsa"));
            """;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private MavenRepository repository;

    @BeforeEach
    void makeRepository() {
        box.withoutDaemon().env("JBANG_DIR", box.path("jbang-home").toString());
        repository = new MavenRepository(box);
    }

    @Test
    void aJBangScriptGivesWhatItGivesUnderPlainJava() throws IOException {
        repository.publish("words", "1", "", Map.of("demo/Words.java", words("one"), "note.txt", "the library's"));
        try (FileSystem jar = FileSystems.newFileSystem(box.path("repository/demo/words/1/words-1.jar"))) {
            // Javac would compile it into the script's jar.
            Files.delete(jar.getPath("demo/Words.java"));
        }
        box.write("note.txt", "the script's");
        jbangScript("Probe", "", """
                System.out.println(demo.Words.text() + " " + java.util.List.of(args));
                System.out.println(new java.util.TreeMap<>(System.getProperties()));
                ClassLoader loader = Probe.class.getClassLoader();
                System.out.println(loader.getName() + " " + (loader == demo.Words.class.getClassLoader()));
                System.out.println(demo.Words.class.getProtectionDomain().getCodeSource());
                System.out.println(new String(loader.getResourceAsStream("note.txt").readAllBytes()));
                System.out.println(java.util.Collections.list(loader.getResources("META-INF/MANIFEST.MF")));
                demo.Words.fail();""");
        jbangScript("Early", "static { if (true) demo.Words.fail(); }", "");

        Ended plain = box.salvo("-q", "--isolation", "fresh", "Probe.java", "--", "a b", "")
                .exited(1);
        assertThat(plain.out()).contains("one [a b, ]", "the script's");
        for (boolean mapped : List.of(false, false, true)) {
            Ended ended = box.salvo("-q", "Probe.java", "--", "a b", "").exited(1);
            assertThat(ended.out() + ended.err()).isEqualTo(plain.out() + plain.err());
            assertThat(box.read("mapped")).isEqualTo(Boolean.toString(mapped));
        }
        assertThat(Files.readString(archive(), ISO_8859_1)).contains("demo/Words");

        String failure =
                box.salvo("-q", "--isolation", "fresh", "Early.java").exited(1).err();
        assertThat(box.salvo("-q", "Early.java").exited(1).err())
                .isEqualTo(failure)
                .contains("Early.<clinit>");

        if (Sandbox.release() >= 25) {
            box.write(
                    "Compact.java",
                    "//REPOS r=" + repository.url() + "\n//DEPS demo:words:1\nvoid main() throws Exception {" + PROLOGUE
                            + "}");
            assertThat(box.salvo("-q", "Compact.java").exited(0).lines())
                    .containsExactly("Compact.main(Compact.java:3)");
            assertThat(box.read("mapped")).isEqualTo("true");
        }

        // The JVM would take this class from the archive.
        box.write("demo/Words.java", words("the script's own"));
        jbangScript("Shadow", "\n//SOURCES demo/Words.java\n", "System.out.println(demo.Words.text());");
        assertThat(box.salvo("-q", "Shadow.java").exited(0).lines()).endsWith("the script's own");
        assertThat(box.read("mapped")).isEqualTo("false");
    }

    @Test
    void anArchiveThatIsDamagedOrOfOtherJarsIsNotUsedAndIsMadeAgain() throws IOException {
        Path jar = repository.jar("words.jar", Map.of("demo/Words.java", words("one")), "--no-compress");
        box.script("Say", PROLOGUE + "System.out.println(demo.Words.text());");
        says("one", false, false, true);

        assertThat(archive().toFile().setWritable(true)).isTrue();
        try (RandomAccessFile file = new RandomAccessFile(archive().toFile(), "rw")) {
            file.seek(100_000);
            file.write(new byte[(int) file.length() - 100_000]);
        }
        says("one", false, true);

        // The JVM's own check goes by size and date.
        FileTime date = Files.getLastModifiedTime(jar);
        long size = Files.size(jar);
        repository.jar("words.jar", Map.of("demo/Words.java", words("two")), "--no-compress");
        assertThat(Files.setLastModifiedTime(jar, date)).hasSize(size);
        says("two", false, false, true);

        box.env("SALVO_CACHE_SIZE", "5m");
        says("two", true, false);
    }

    @Test
    void aJarThatNamesAnotherGetsNoArchive() {
        repository.jar("named.jar", Map.of("demo/Words.java", words("one")));
        Path manifest = box.write("manifest", "Class-Path: named.jar\n");
        repository.jar("words.jar", Map.of("empty", ""), "--manifest", manifest.toString());
        box.script("Say", PROLOGUE + "System.out.println(demo.Words.text());");

        says("one", false, false, false);
    }

    @Test
    void oncePartOfARunHasRetiredItsAgentsMostOtherScriptsWithTheSameLibrariesAreSparedTheTrial() {
        repository.jar("words.jar", Map.of("demo/Words.java", words("one")));
        for (int n = 0; n < 10; n++) {
            box.script("many/S" + n, "System.out.println(" + n + "); new Timer(true);");
        }

        box.salvo("-j", "1", "-cp", "words.jar", "--report", "report.json", "many")
                .exited(0);

        List<String> reasons = box.report().column("isolationReason");
        assertThat(reasons.subList(0, 3)).allMatch(reason -> reason.contains("the agent retired"));
        assertThat(reasons)
                .contains(
                        "other scripts with its libraries retired their agents, one because it left the thread Timer-0");
    }

    private void says(String word, boolean... mapped) {
        for (boolean expected : mapped) {
            Ended ended = box.salvo("-q", "-cp", "words.jar", "Say.java").exited(0);
            assertThat(ended.lines()).endsWith(word).noneMatch(line -> line.startsWith("["));
            assertThat(ended.err()).isEmpty();
            assertThat(box.read("mapped")).isEqualTo(Boolean.toString(expected));
        }
    }

    private Path archive() {
        File[] folders = box.cache().resolve("libraries").toFile().listFiles();
        assertThat(folders).hasSize(1);
        return folders[0].toPath().resolve("archive.jsa");
    }

    private void jbangScript(String name, String members, String statements) {
        box.write(name + ".java", """
                //REPOS r=%s
                //DEPS demo:words:1
                //FILES note.txt
                public class %s {
                    %s
                    public static void main(String[] args) throws Exception { %s }
                }
                """.formatted(repository.url(), name, members, PROLOGUE + statements));
    }

    private static String words(String text) {
        return """
                package demo;
                public class Words {
                    public static String text() { return "%s"; }
                    public static void fail() { throw new IllegalStateException("as asked"); }
                }
                """.formatted(text);
    }
}
