package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CacheIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void theCacheGoesByContentAndSurvivesDamage() throws IOException {
        Path script = box.script("A", "System.out.print(1);");
        assertThat(run("A.java")).isEqualTo("1 false");
        box.script("copy/A", "System.out.print(1);");
        assertThat(run("copy/A.java")).isEqualTo("1 true");
        assertThat(run("A.java", "--no-cache")).isEqualTo("1 false");

        FileTime time = Files.getLastModifiedTime(script);
        Files.setLastModifiedTime(box.script("A", "System.out.print(2);"), time);
        assertThat(run("A.java")).isEqualTo("2 false");

        box.shell(
                        "for entry in \"$SALVO_CACHE_DIR\"/compiled/*; do head -c 300 \"$entry\" >cut; cat cut >\"$entry\"; done")
                .exited(0);
        assertThat(run("A.java")).isEqualTo("2 false");
    }

    @Test
    void anotherBuildOfSalvoIgnoresTheEntriesButACopyOfTheSameOneUsesThem() throws IOException {
        box.script("A", "System.out.print(1);");
        run("A.java");
        box.shell("mkdir -p copy/lib &&  cp \"${SALVO%/*}\"/../lib/*.jar copy/lib")
                .exited(0);
        String byCopy = "\"$JAVA_HOME/bin/java\" -cp 'copy/lib/*' dev.salvo.cli.Main --report report.json A.java";
        box.shell(byCopy).exited(0);
        assertThat(box.report().column("cached")).containsExactly("true");

        try (FileSystem jar = FileSystems.newFileSystem(box.path("copy/lib/runner-agent.jar"))) {
            Files.writeString(jar.getPath("changed.txt"), "");
        }
        box.shell(byCopy).exited(0);
        assertThat(box.report().column("cached")).containsExactly("false");
    }

    @Test
    void aChangedClassOnTheClassPathIsCompiledAgainst() {
        box.script("A", "System.out.print(Limits.MAX);");
        for (String max : List.of("1", "2")) {
            box.write("src/Limits.java", "public class Limits { public static final int MAX = " + max + "; }");
            box.shell("\"$JAVA_HOME/bin/javac\" -d lib src/Limits.java").exited(0);
            assertThat(run("A.java", "--class-path", "lib")).isEqualTo(max + " false");
        }
        assertThat(run("A.java", "--class-path", "lib")).isEqualTo("2 true");
    }

    @Test
    void theEarlierOfAFolderAndAJarOnTheClassPathGivesAClass() {
        box.script("A", "System.out.print(Place.name());");
        for (String place : List.of("folder", "jar")) {
            box.write(
                    "src/Place.java",
                    "public class Place { static public String name() { return \"" + place + "\"; } }");
            box.shell("\"$JAVA_HOME/bin/javac\" -d " + place + " src/Place.java")
                    .exited(0);
        }
        box.shell("\"$JAVA_HOME/bin/jar\" cf place.jar -C jar .").exited(0);
        assertThat(run("A.java", "-cp", "missing:folder:place.jar")).isEqualTo("folder false");
        assertThat(run("A.java", "-cp", "missing:place.jar:folder")).isEqualTo("jar false");
    }

    @Test
    void fourProcessesRaceOnOneColdCache() {
        for (int i = 0; i < 5; i++) {
            box.script("S" + i, "System.out.print(" + i + ");");
        }
        List<Running> racers =
                Stream.generate(() -> box.start("--ordered", ".")).limit(4).toList();
        racers.forEach(racer -> assertThat(racer.finish().exited(0).out()).isEqualTo("01234"));
        box.salvo("--report", "report.json", ".").exited(0);
        assertThat(box.report().column("cached")).containsOnly("true");
        assertThat(box.cache().resolve("compiled").toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
    }

    @Test
    void aFullCacheDropsAllItMustButNoBuildThatAnotherRunUses() {
        box.write("Built.java", JBangIT.source("Built", "//JAVA 17+", """
                System.out.println("started");
                System.in.read();"""));
        box.script("A", "System.out.print(1);");
        Running other = box.start("Built.java");
        other.awaitOut("started");
        String jars = "ls \"$SALVO_CACHE_DIR\"/builds/built/*/*.jar";

        box.env("SALVO_CACHE_SIZE", "0");
        assertThat(run("A.java")).isEqualTo("1 false");
        box.shell(jars).exited(0);
        other.finish().exited(0);

        assertThat(run("A.java")).isEqualTo("1 false");
        assertThat(box.shell(jars).out()).isEmpty();
    }

    @Test
    void cleaningLeavesOtherPeoplesFiles() throws IOException {
        box.script("A", "");
        run("A.java");
        Files.writeString(box.cache().resolve("mine.txt"), "");
        assertThat(box.salvo("cache", "dir").exited(0).out()).isEqualTo(box.cache() + "\n");
        box.salvo("cache", "clean").exited(0);
        assertThat(box.cache().toFile().list()).containsExactly("mine.txt");
    }

    private String run(String... arguments) {
        Ended ended = box.salvo(Stream.concat(Stream.of(arguments), Stream.of("--report", "report.json"))
                .toArray(String[]::new));
        return ended.exited(0).out() + " " + box.report().column("cached").get(0);
    }
}
