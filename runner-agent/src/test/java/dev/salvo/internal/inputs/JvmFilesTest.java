package dev.salvo.internal.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JvmFilesTest {
    private final Properties properties = new Properties();

    @TempDir
    Path folder;

    @BeforeEach
    void nameTheFolders() throws IOException {
        folder = folder.toRealPath();
        properties.setProperty("java.home", folder.resolve("jdk").toString());
        properties.setProperty("user.home", folder.resolve("home").toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdk/lib/modules",
                "jdk/lib/tzdb.dat",
                "jdk/lib/security/jssecacerts",
                "jdk/conf/security/java.security",
                "jdk/conf/jaxp.properties",
                "home/.mime.types"
            })
    void aFileCountsWhenItIsMadeRewrittenOrDeleted(String name) throws IOException {
        JvmFiles absent = new JvmFiles(properties);
        Path file = write(name, "one");
        assertThat(absent.firstChanged()).isEqualTo(file.toFile());

        JvmFiles present = new JvmFiles(properties);
        assertThat(present.firstChanged()).isNull();
        write(name, "two");
        assertThat(present.firstChanged()).isEqualTo(file.toFile());

        JvmFiles rewritten = new JvmFiles(properties);
        Files.delete(file);
        assertThat(rewritten.firstChanged()).isEqualTo(file.toFile());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"@/home/a b", "=@/home/a b", "file:@/home/a%20b", "file://@/home/a b", "${user.home}${/}a b"})
    void securityPropertiesMayBeNamedInAnyOfTheJdksWays(String value) throws IOException {
        properties.setProperty("java.security.properties", value.replace("@", folder.toString()));
        JvmFiles files = new JvmFiles(properties);

        Path file = write("home/a b", "a=b");

        assertThat(files.firstChanged()).isEqualTo(file.toFile());
    }

    @Test
    void anIncludedFileCountsEvenInACircle() throws IOException {
        write("jdk/conf/security/java.security", "# include comment\na=include value\n  include = ../first\n");
        write("jdk/conf/first", "include ${user.home}/second");
        Path second = write("home/second", "include ../jdk/conf/first");
        JvmFiles files = new JvmFiles(properties, true);

        write("jdk/conf/security/comment", "");
        write("jdk/conf/security/value", "");
        assertThat(files.firstChanged()).isNull();
        write("home/second", "");
        assertThat(files.firstChanged()).isEqualTo(second.toFile());
    }

    @Test
    void aLinkCountsWhenItIsRedirectedToAnEqualFile() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("store"), write("one", "same"));
        Path two = write("two", "same");
        properties.setProperty("javax.net.ssl.trustStore", link.toString());
        JvmFiles files = new JvmFiles(properties);

        Files.delete(link);
        Files.createSymbolicLink(link, two);

        assertThat(files.firstChanged()).isEqualTo(link.toFile());
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
