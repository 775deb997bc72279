package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tests for which Salvo has to ask JBang. */
class ResolvedTestsIT {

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
}
