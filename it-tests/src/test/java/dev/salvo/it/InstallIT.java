package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        for (String module : List.of("salvo", "runner-agent", "runner-api")) {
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
