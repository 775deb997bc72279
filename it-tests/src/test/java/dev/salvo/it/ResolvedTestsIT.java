package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tests for which Salvo has to ask JBang or Maven. */
class ResolvedTestsIT {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>acme</groupId><artifactId>app</artifactId><version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies>
                <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version><scope>test</scope></dependency>
              </dependencies>
              <build>
                <testOutputDirectory>target/checks</testOutputDirectory>
                <plugins>
                  <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                  <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                  <plugin>
                    <artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version>
                    <configuration>
                      <argLine>@{unset} -Dword="%s"</argLine>
                      <includes><include>**/*Check.java</include></includes>
                      <workingDirectory>target/made</workingDirectory>
                    </configuration>
                  </plugin>
                </plugins>
              </build>
            </project>
            """;

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void junit4GetsVintageAndSurvivesAnExitDuringDiscovery() throws Exception {
        sandbox.salvo("test", "--class-path", Suites.vintage(), "--junit-xml", "tests.xml")
                .exited(7);

        assertThat(SurefireXml.read(sandbox.path("tests.xml")).outcomes())
                .containsExactlyInAnyOrder(
                        "ExitsEarlyTest.initializationError error",
                        "OldTest.throwsAsExpected passed",
                        "OldTest.ignored skipped");
    }

    @Test
    void jupiter6GetsItsOwnLauncherAndAScriptStandsInForAClass() {
        sandbox.write("Sums.java", """
                //DEPS org.junit.jupiter:junit-jupiter-api:5.14.5
                package acme;

                class Sums {
                    @org.junit.jupiter.api.Test
                    void adds() {}
                }
                """);

        Ended ended =
                sandbox.salvo("test", "--class-path", Suites.six(), "SixTest").exited(0);
        assertThat(ended.err()).contains("tests: 1 passed");

        sandbox.salvo("test", "--report", "report.json", "Sums.java").exited(0);
        assertThat(sandbox.report().column("name")).containsExactly("acme.Sums");
    }

    @Test
    void aLauncherInterceptorMayLoadTheTestClass() {
        sandbox.write("service", "Own");
        sandbox.write("Own.java", """
                //DEPS org.junit.jupiter:junit-jupiter-api:5.14.5 org.junit.platform:junit-platform-launcher:1.14.5
                //FILES META-INF/services/org.junit.platform.launcher.LauncherInterceptor=service
                //JAVA_OPTIONS -Djunit.platform.launcher.interceptors.enabled=true
                import java.net.*;

                public class Own extends URLClassLoader implements org.junit.platform.launcher.LauncherInterceptor {
                    public Own() {
                        super("own", new URL[] {Own.class.getProtectionDomain().getCodeSource().getLocation()}, Own.class.getClassLoader());
                    }
                    public Class<?> loadClass(String name) throws ClassNotFoundException {
                        Class<?> loaded = findLoadedClass(name);
                        return loaded != null ? loaded : name.equals("Tells") ? findClass(name) : super.loadClass(name);
                    }
                    public <T> T intercept(Invocation<T> invocation) {
                        Thread.currentThread().setContextClassLoader(this);
                        return invocation.proceed();
                    }
                    public void close() {}
                }

                class Tells {
                    @org.junit.jupiter.api.Test
                    void itsLoader() { System.out.println(getClass().getClassLoader().getName()); }
                }
                """);

        assertThat(sandbox.salvo("test", "--show-output", "Own.java").exited(0).lines())
                .containsExactly("own");
    }

    @Test
    void mavenIsAskedOnceUntilThePomOrASourceChanges() {
        sandbox.env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 " + System.getenv().getOrDefault("MAVEN_OPTS", ""));
        sandbox.write("pom.xml", POM.formatted("two words"));
        writeCheck("new java.io.File(\"here\").mkdir();");
        Ended first = sandbox.salvo("test", "--show-output").exited(0);
        assertThat(first.out()).isEqualTo("two words\n");
        assertThat(first.err()).contains("asking Maven");
        assertThat(sandbox.path("target/made/here")).exists();

        assertThat(sandbox.salvo("test").exited(0).err())
                .isEqualTo("salvo: tests: 1 passed, 0 failed, 0 skipped, in 1 class\n");

        writeCheck("no Java at all");
        assertThat(sandbox.salvo("test").exited(2).err())
                .contains("WordCheck.java", "mvn test-compile failed")
                .doesNotContain("asking");

        writeCheck("");
        sandbox.write("pom.xml", POM.formatted("other"));
        assertThat(sandbox.salvo("test", "--show-output").exited(0).out()).isEqualTo("other\n");
    }

    private void writeCheck(String more) {
        sandbox.write("src/test/java/WordCheck.java", """
                class WordCheck {
                    @org.junit.jupiter.api.Test
                    void prints() { System.out.println(System.getProperty("word")); %s }
                }
                """.formatted(more));
    }
}
