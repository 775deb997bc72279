package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.bench.RealJBang;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the scripts in {@code resources/jbang} under Salvo and under the real JBang, and compares all that they give. */
class JBangFidelityIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    /** An operand of Salvo's, the same in JBang's words, where it must run, and a line that it must print. */
    private record Case(String operand, String forJBang, String isolation, String line) {
        Case(String operand, String isolation, String line) {
            this(operand, operand, isolation, line);
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("Assembled.java", "exclusive", "part, nested, library"),
            new Case("Resolved.java", "exclusive", "greeting 1.0 call 1, ranged 1.1, classified, generated, provided"),
            new Case("FailsEarly.java", "exclusive", "initializing"),
            new Case("Modular.java", "exclusive", "module-info: true"),
            new Case("Previews.java", "exclusive", "a number: 3"),
            new Case("say-hello one", "exclusive", "hello one"),
            new Case(
                    "jbang:greet last",
                    "--catalog $PWD/jbang-catalog.json greet last",
                    "exclusive",
                    "hello first last, from an alias"),
            new Case("jbang:watched", "--catalog $PWD/jbang-catalog.json watched", "fresh", "premain options"),
            new Case("Integrated.java", "fresh", "made by an integration"),
            new Case("app.jar x", "exclusive", "app x"));

    @Test
    void scriptsGiveWhatTheyGiveUnderJBang() throws IOException {
        sandbox.shell("cp -R '%s'/. .".formatted(Sandbox.PROJECT.resolve("it-tests/src/test/resources/jbang")))
                .exited(0);
        publishLibraries();
        RealJBang.install(Sandbox.PROJECT, sandbox.path("real"));
        List<String> command = new ArrayList<>(List.of("-j", "1", "--results", "results", "--report", "report.json"));
        CASES.forEach(each -> command.add(each.operand()));

        sandbox.salvo(command.toArray(String[]::new));

        // Two run at a time, each with a cache of its own.
        RealJBang.install(Sandbox.PROJECT, sandbox.path("real2"));
        for (int i = 0; i < CASES.size(); i += 2) {
            Running first = sandbox.launch(
                    List.of("sh", "-c", "real/jbang " + CASES.get(i).forJBang()));
            Running second = sandbox.launch(
                    List.of("sh", "-c", "real2/jbang " + CASES.get(i + 1).forJBang()));
            compare(i, first.finish());
            compare(i + 1, second.finish());
        }
    }

    private void compare(int index, Ended jbang) {
        Case each = CASES.get(index);
        String row = sandbox.report().row(index).toString();
        assertThat(jbang.lines())
                .as("%s under JBang: %s", each.operand(), jbang.err())
                .contains(each.line());
        assertThat(sandbox.read("results/" + index + ".err")).as(row).isEqualTo(jbang.err());
        assertThat(sandbox.read("results/" + index + ".out")).as(row).isEqualTo(jbang.out());
        assertThat(sandbox.report().row(index).get("exitCode").getAsInt())
                .as(row)
                .isEqualTo(jbang.exitCode());
        assertThat(sandbox.report().row(index).get("isolation").getAsString())
                .as(row)
                .isEqualTo(each.isolation());
    }

    private void publishLibraries() {
        MavenRepository repository = new MavenRepository(sandbox);
        sandbox.env("REPOSITORY", repository.url());
        repository.greeting("1.0");
        repository.pom("bom", "1", """
                <packaging>pom</packaging><dependencyManagement><dependencies><dependency>
                <groupId>demo</groupId><artifactId>greeting</artifactId><version>1.0</version>
                </dependency></dependencies></dependencyManagement>""");
        for (String version : List.of("1.0", "1.1", "2.0")) {
            repository.publish("ranged", version, "", Map.of("ranged.txt", "ranged " + version));
        }
        repository.publish("classified", "1", "-extra", Map.of("classified.txt", "classified"));
        repository.publish(
                "tools",
                "1",
                "",
                Map.of(
                        "groovy/lang/Grab.java", "package groovy.lang; public @interface Grab { String value(); }",
                        "demo/Generator.java", sandbox.read("libraries/Generator.java"),
                        "META-INF/services/javax.annotation.processing.Processor", "demo.Generator"));
        repository.publish(
                "provider",
                "1",
                "",
                Map.of(
                        "demo/Provider.java", """
                        package demo;
                        public class Provider implements java.util.function.Supplier<String> {
                            public String get() { return "provided"; }
                        }""",
                        "META-INF/services/java.util.function.Supplier", "demo.Provider"));
        repository.publish(
                "integration",
                "1",
                "",
                Map.of(
                        "demo/Integration.java",
                        sandbox.read("libraries/Integration.java"),
                        "META-INF/jbang-integration.list",
                        "demo.Integration"));
        repository.jar("app.jar", Map.of("App.java", """
                class App { public static void main(String[] args) { System.out.println("app " + args[0]); } }
                """), "--main-class", "App");
    }
}
