package dev.salvo.internal.kind.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurefireTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ''; ''; a.OneTest a.b.TwoTest
            ''; <excludes><exclude/></excludes>; a.OneTest a.OneTest$InnerTest a.b.TwoTest
            ''; <includes><include>%regex[.*Check.*], !%regex[.*One.*], *Test</include></includes>; a.Check a.b.TwoTest
            ''; <includes><include>!One*</include></includes>; a.Check a.b.TwoTest
            ''; <includes><include>a.*Test</include></includes>; a.OneTest
            ''; <includes>Check.*, TwoTest</includes>; a.Check a.b.TwoTest
            <surefire.includes>Check</surefire.includes>; ''; a.Check
            <maven.test.skip>true</maven.test.skip>; ''; ''
            <maven.test.skip>true</maven.test.skip>; <skip>false</skip>; a.OneTest a.b.TwoTest
            """)
    void aPomPicksTheClassesThatSurefireWould(String properties, String configuration, String expected)
            throws IOException {
        Surefire surefire = read(properties, configuration);
        ClassFilter filter = new ClassFilter(surefire.patterns(), surefire.runsNestedClasses());

        List<String> picked = Stream.of("a.Check", "a.OneTest", "a.OneTest$InnerTest", "a.b.TwoTest")
                .filter(filter::accepts)
                .toList();

        assertThat(String.join(" ", picked)).isEqualTo(expected);
    }

    @Test
    void configurationParametersAreAPropertiesFile() throws IOException {
        Surefire surefire = read("", """
                <properties><configurationParameters>
                  a = 1
                  b: 2
                  ! c = 3
                  d = 4,\\
                      5
                </configurationParameters></properties>""");

        assertThat(surefire.jvmOptions()).containsExactly("-Da=1", "-Db=2", "-Dd=4,5");
    }

    @Test
    void oneElementMayAddSeveralEntriesToTheClassPath() throws IOException {
        Surefire surefire =
                read("", "<additionalClasspathElements><e>a.jar,b.jar</e><e>c</e></additionalClasspathElements>");

        assertThat(surefire.additionalClassPath()).containsExactly("a.jar", "b.jar", "c");
    }

    private Surefire read(String properties, String configuration) throws IOException {
        return new Surefire(
                Pom.read(Files.writeString(folder.resolve("pom.xml"), """
                <project><properties>%s</properties><build><plugins><plugin>
                <artifactId>maven-surefire-plugin</artifactId><configuration>%s</configuration>
                </plugin></plugins></build></project>""".formatted(properties, configuration))));
    }
}
