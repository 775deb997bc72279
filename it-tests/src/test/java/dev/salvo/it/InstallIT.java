package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Uses the archive and the library's jars from outside the checkout. */
class InstallIT {
    private static final String VERSION = System.getProperty("salvo.version");

    static final Path ARCHIVE = Sandbox.PROJECT.resolve("runner-cli/target/salvo-" + VERSION + ".tar.gz");

    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId>
              <artifactId>user</artifactId>
              <version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies>
                <dependency><groupId>dev.salvo</groupId><artifactId>runner-api</artifactId><version>%s</version></dependency>
              </dependencies>
              <build><plugins>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
                <plugin><artifactId>maven-shade-plugin</artifactId><version>3.6.2</version></plugin>
                <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
              </plugins></build>
            </project>
            """.formatted(VERSION);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void theArchiveRunsThroughALinkFromAReadOnlyFolderWithSpacesAndNoCache() {
        box.script("A", "System.out.print(1);");
        box.env("ARCHIVE", ARCHIVE.toString()).env("SALVO_CACHE_DIR", "/dev/null/cache");
        Ended ended = box.shell("""
                mkdir 'my tools' bin && tar -C 'my tools' -xzf "$ARCHIVE" &&
                ln -s "$PWD/my tools"/salvo-*/bin/salvo bin/salvo && chmod -R a-w 'my tools' && chmod -R a+rX .. || exit 9
                [ "$(id -u)" = 0 ] && user='setpriv --reuid=4711 --regid=4711 --clear-groups'
                $user bin/salvo A.java; code=$?
                chmod -R u+w 'my tools'; exit $code
                """);
        assertThat(ended.exited(0).out() + ended.err()).isEqualTo("1");
    }

    @Test
    void theLockOnTheClassDataHoldsOnlyWhileItsOwnerLives() {
        // This java stands in for the one that makes the archives.
        box.write("jdk/bin/java", """
                #!/bin/sh
                case $* in *ClassData*) [ -e quick ] || wait=600; echo $PPID $$ >>owners; exec sleep ${wait:-0} ;; esac
                """);
        box.shell("chmod +x jdk/bin/java && mkdir bin lib && cp \"$SALVO\" bin").exited(0);
        box.env("JAVA_HOME", box.path("jdk").toString()).withoutDaemon();
        Running first = box.launch(List.of("sh", "-c", "exec bin/salvo"));
        box.awaitFile("owners");
        box.write("quick", "");

        box.shell("bin/salvo").exited(0);
        assertThat(box.read("owners")).hasLineCount(1);

        box.shell("kill -KILL $(cat owners)").exited(0);
        first.finish();
        box.shell("bin/salvo").exited(0);
        assertThat(box.read("owners")).hasLineCount(2);
    }

    @Test
    void theClassDataFollowsTheJdkThatAVersionManagerPicks() {
        // The stand-in makes archives at once, and shows which the coordinator gets.
        box.write("shims/java", """
                #!/bin/sh
                case $* in
                  -XshowSettings*) echo "    java.home = $PWD/$PICKED" >&2 ;;
                  *ClassData*) while [ "${1%ClassData}" = "$1" ]; do shift; done; : >"${2%/*}/coordinator.jsa" ;;
                  *) echo "$1 $2 $3" | tr ' ' '\\n' | grep SharedArchiveFile ;;
                esac
                """);
        box.write("one/bin/java", "");
        box.write("two/bin/java", "");

        List<String> archives =
                box.env("JAVA_HOME", null).withoutDaemon().shell("""
                chmod +x shims/java && mkdir bin lib && cp "$SALVO" bin
                for jdk in one two one; do PICKED=$jdk PATH=$PWD/shims:$PATH bin/salvo; done""").exited(0).lines();

        assertThat(archives.get(0)).isEqualTo(archives.get(2)).isNotEqualTo(archives.get(1));
    }

    @Test
    void theArchiveHasTheNoticesOfEveryThirdPartyJar() throws IOException {
        box.env("ARCHIVE", ARCHIVE.toString());
        box.shell("tar -xzf \"$ARCHIVE\"").exited(0);
        Path home = box.path("salvo-" + VERSION);
        assertNoticesCover(home.resolve("notices"), home.resolve("lib"));
        try (FileSystem library = FileSystems.newFileSystem(home.resolve("lib/runner-api.jar"))) {
            assertNoticesCover(home.resolve("notices/jbang"), library.getPath("META-INF/salvo/jbang"));
            assertThat(library.getPath("META-INF/salvo/THIRD-PARTY.txt"))
                    .hasSameTextualContentAs(home.resolve("notices/jbang/THIRD-PARTY.txt"));
        }
        assertThat(home.resolve("notices/commons-cli/META-INF/NOTICE.txt"))
                .content()
                .contains("Apache Commons CLI");
    }

    /** The list names exactly these jars, each with a licence, and the texts that they carry are beside it. */
    private static void assertNoticesCover(Path notices, Path jars) throws IOException {
        List<Path> thirdParty = files(jars, "(?!runner-).*\\.jar");
        assertThat(Pattern.compile("(?m)^[\\w.-]+:([\\w.-]+).*\\n {4}\\S")
                        .matcher(Files.readString(notices.resolve("THIRD-PARTY.txt")))
                        .results()
                        .map(entry -> entry.group(1)))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        thirdParty.stream().map(InstallIT::artifactId).toList());
        for (Path jar : thirdParty) {
            try (FileSystem contents = FileSystems.newFileSystem(jar)) {
                for (Path text : files(contents.getPath(""), "(LICENSE|NOTICE).*")) {
                    assertThat(notices.resolve(artifactId(jar) + "/" + text))
                            .hasBinaryContent(Files.readAllBytes(text));
                }
            }
        }
    }

    private static List<Path> files(Path folder, String name) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> file.getFileName().toString().matches(name))
                    .toList();
        }
    }

    private static String artifactId(Path jar) {
        return jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", "");
    }

    @Test
    void aModuleThatRequiresSalvoRunsScriptsAndFunctions() {
        box.write("module-info.java", "module example { requires dev.salvo; }");
        box.write("User.java", """
                package example;

                import dev.salvo.Salvo;
                import java.nio.file.Path;
                import java.util.List;

                public class User {
                    public static void main(String[] args) {
                        try (Salvo salvo = Salvo.builder().workers(1).build()) {
                            salvo.submit(List.of(Path.of("A.java"))).join();
                            System.out.println(salvo.call(() -> 6 * 7).join());
                        }
                        System.out.println(Salvo.class.getModule().getName());
                    }
                }
                """);
        box.script("A", "System.out.println(1);");
        box.env("LIB", Sandbox.DISTRIBUTION.resolve("lib").toString());
        Ended ended = box.shell("""
                "$JAVA_HOME/bin/javac" -p "$LIB" -d classes module-info.java User.java &&
                "$JAVA_HOME/bin/java" -p "$LIB:classes" --add-modules ALL-MODULE-PATH -m example/example.User
                """);
        assertThat(ended.exited(0).lines()).containsExactly("1", "42", "dev.salvo");
    }

    @Test
    void bashCompletesOptionsAndSubcommands() {
        box.env(
                "COMPLETION",
                Sandbox.DISTRIBUTION.resolve("completion/salvo.bash").toString());
        Ended ended = box.shell("""
                bash -c '. "$COMPLETION"; try() { COMP_WORDS=(salvo "$@"); COMP_CWORD=$#; _salvo; echo "${COMPREPLY[@]}"; }
                try --fail; try --isolation f; try cache c; try test --include'
                """);
        assertThat(ended.exited(0).lines()).containsExactly("--fail-fast", "fresh", "clean", "--include-tag");
    }

    @Test
    void aProjectWithTheOneDependencyRunsScriptsPlainOrShadedAndGainsNoLoggingBinding() throws IOException {
        box.write("pom.xml", POM);
        box.write("src/main/java/User.java", """
                import dev.salvo.Salvo;
                import java.nio.file.Path;
                import java.util.List;

                public class User {
                    public static void main(String[] args) {
                        try (Salvo salvo = Salvo.builder().workers(1).build()) {
                            salvo.submit(List.of(Path.of("A.java"), Path.of("B.java"))).join();
                            System.out.println(salvo.call(() -> 6 * 7).join());
                        }
                    }
                }
                """);
        box.script("A", "System.out.println(Main.class.getResource(\"/User.class\"));");
        box.write(
                "B.java",
                "//DEPS com.google.code.gson:gson:2.15.0\nclass B { public static void main(String[] a) { System.out.println(new com.google.gson.Gson().toJson(\"b\")); } }");
        box.env("REPOSITORY", repositoryWithThisBuild().toString());
        box.shell(
                        "MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn -B -q -Dmaven.repo.local=\"$REPOSITORY\" -Dmdep.outputFile=path.txt compiler:compile jar:jar dependency:build-classpath shade:shade")
                .exited(0);

        assertThat(box.read("path.txt")).doesNotContain("slf4j", "log4j", "logback", "picocli");
        for (String classPath : List.of("target/classes:$(cat path.txt)", "target/user-1.jar")) {
            Ended ended = box.shell("\"$JAVA_HOME/bin/java\" -cp " + classPath + " User")
                    .exited(0);
            assertThat(ended.out() + ended.err()).isEqualTo("null\n\"b\"\n42\n");
        }
    }

    /** A local repository that links to the real one, except that it has this build of Salvo. */
    private Path repositoryWithThisBuild() throws IOException {
        Path real = Path.of(System.getProperty("salvo.repository"));
        Path repository = Files.createDirectories(box.path("repository"));
        for (String group : real.toFile().list((folder, name) -> !name.equals("dev"))) {
            Files.createSymbolicLink(repository.resolve(group), real.resolve(group));
        }
        for (String module : List.of("salvo", "runner-agent", "runner-maven", "runner-api")) {
            Path folder = Files.createDirectories(repository.resolve("dev/salvo/" + module + "/" + VERSION));
            Path source = module.equals("salvo") ? Sandbox.PROJECT : Sandbox.PROJECT.resolve(module);
            Files.copy(source.resolve("pom.xml"), folder.resolve(module + "-" + VERSION + ".pom"));
            if (!module.equals("salvo")) {
                Files.copy(
                        source.resolve("target/" + module + "-" + VERSION + ".jar"),
                        folder.resolve(module + "-" + VERSION + ".jar"));
            }
        }
        return repository;
    }
}
