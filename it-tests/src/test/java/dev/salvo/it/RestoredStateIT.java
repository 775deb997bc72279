package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each folder of {@code restored/} has a script that dirties one kind of the JDK's state, and probes that look at it. All
 * must give what they give under {@code java}, in one agent.
 */
class RestoredStateIT {
    private static final Path CASES = Sandbox.PROJECT.resolve("it-tests/src/test/resources/restored");

    private static WebServers servers;
    private static String library;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeAll
    static void startServersAndCompileLibrary(@TempDir Path folder) throws Exception {
        servers = new WebServers(folder);
        library = folder.resolve("classes").toString();
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-d",
                        library,
                        CASES.resolve("Library.java").toString());
        assertThat(status).isZero();
    }

    @AfterAll
    static void stopServers() {
        servers.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"logging", "http", "tls", "timers", "processes", "beans", "images", "management"})
    void aProbeInTheSameAgentFindsNothingOfWhatAScriptDid(String kind) throws IOException {
        box.env("HTTP", servers.http())
                .env("HTTPS", servers.https())
                .env("CLASSPATH", library)
                .env("DISPLAY", null);
        Map<String, String> underJava = new TreeMap<>();
        try (Stream<Path> scripts = Files.list(CASES.resolve(kind))) {
            for (Path script : scripts.toList()) {
                servers.forgetClients();
                Ended ended = box.launch(List.of(Sandbox.JDK.resolve("bin/java").toString(), script.toString()))
                        .finish();
                assertThat(ended.err()).doesNotContain("Exception in thread", "compilation failed");
                underJava.put(script.toString(), ended.exitCode() + "\n" + ended.out() + ended.err());
            }
        }
        List<String> order = new ArrayList<>(underJava.keySet());
        order.addAll(underJava.keySet());
        box.write("list.txt", String.join("\n", order));
        servers.forgetClients();

        box.salvo("--workers", "1", "--report", "report.json", "--results", "results", "@list.txt");

        Report report = box.report();
        assertThat(report.column("isolationReason")).noneMatch(reason -> reason.contains("retired"));
        assertThat(report.column("isolation")).containsOnly("exclusive");
        assertThat(Set.copyOf(report.column("pid"))).hasSize(1);
        for (int i = 0; i < order.size(); i++) {
            assertThat(report.column("exitCode").get(i) + "\n" + box.read("results/" + i + ".out")
                            + box.read("results/" + i + ".err"))
                    .as("job %d, %s", i, order.get(i))
                    .isEqualTo(underJava.get(order.get(i)));
        }
    }

    @Test
    void whatCannotBeRestoredRetiresTheAgentAndIsCountedAtTheEnd() {
        box.env("CLASSPATH", library).env("DISPLAY", ":77");
        box.script("A", "Library.changeJvm();");
        box.script(
                "B", "System.setProperty(\"java.awt.headless\", \"true\"); new java.awt.image.BufferedImage(1, 1, 1);");
        box.script("C", """
                var silent = new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress());
                var address = java.net.URI.create("http://127.0.0.1:" + silent.getLocalPort());
                java.net.http.HttpClient.newHttpClient()
                        .sendAsync(java.net.http.HttpRequest.newBuilder(address).build(), response -> null)
                        .whenComplete((response, failure) -> new File("callback").mkdir());
                // The JDK closes a socket that nothing refers to, which would end the request.
                class Held { static Object sockets; }
                Held.sockets = java.util.List.of(silent, silent.accept());
                System.gc();""");
        box.script("D", "");

        Ended ended = box.salvo("-v", "A.java", "A.java", "B.java", "C.java", "D.java")
                .exited(0);

        assertThat(ended.err())
                .containsSubsequence(
                        "salvo: 1 of 5 jobs ran warm and kept their agent\n",
                        "salvo:   2 retired: it changed the JVM through a management bean\n",
                        "salvo:   1 retired: it left the thread HttpClient-1-",
                        "salvo:   1 retired: it used AWT where there may be a screen\n");
        assertThat(box.path("callback")).doesNotExist();
    }

    @Test
    void aScriptThatSetsAPropertyWhichTlsReadsOnceGetsAFreshJvm() {
        box.script("Sets", "System.setProperty(\"jsse.enableSNIExtension\", \"false\");");

        box.salvo("--report", "report.json", "Sets.java").exited(0);

        assertThat(box.report().column("isolation")).containsExactly("fresh");
    }

    @Test
    void aScriptWhoseLibrarySetAPropertyOfTheJdkGetsAFreshJvmFromThenOn() {
        box.env("CLASSPATH", library).script("Sets", "Library.setProperty();");

        box.salvo("--workers", "1", "--report", "report.json", "Sets.java", "Sets.java")
                .exited(0);

        assertThat(box.report().column("isolation")).containsExactly("exclusive", "fresh");
    }
}
