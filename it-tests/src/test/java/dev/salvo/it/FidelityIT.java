package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Compares each script in {@code fidelity/} under Salvo with the same script under {@code java}. */
class FidelityIT {
    private static final Path CASES = Sandbox.PROJECT.resolve("it-tests/src/test/resources/fidelity");
    private static final Path PROBE = CASES.resolve("Probe.java");

    private static Map<Path, String> underJava;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeAll
    static void runUnderJava(@TempDir Path folder) throws Exception {
        ExecutorService two = Executors.newFixedThreadPool(2);
        Map<Path, Future<Ended>> runs = new TreeMap<>();
        try (Stream<Path> scripts = Files.list(CASES)) {
            for (Path script : scripts.toList()) {
                ProcessBuilder java = new ProcessBuilder(
                                Sandbox.JDK.resolve("bin/java").toString(), script.toString())
                        .directory(folder.toFile());
                java.environment().put("LC_ALL", "C.UTF-8");
                runs.put(script, two.submit(() -> new Running(java).finish()));
            }
        }
        underJava = new TreeMap<>();
        for (Map.Entry<Path, Future<Ended>> run : runs.entrySet()) {
            underJava.put(run.getKey(), describe(run.getValue().get(), folder));
        }
        two.shutdown();
    }

    @Test
    void everyScriptGivesTheResultOfItsOwnJvmTwiceInARowAndLeavesNoTrace() throws IOException {
        List<Path> order = underJava.keySet().stream()
                .flatMap(script -> Stream.of(script, script, PROBE))
                .toList();
        assertSameResults(order, "--workers", "1");
    }

    @Test
    void everyScriptGivesTheResultOfItsOwnJvmInACrowdedPool() throws IOException {
        assertSameResults(List.copyOf(underJava.keySet()), "--workers", "2", "--concurrency", "6");
        assertThat(box.report().column("isolation")).contains("shared", "exclusive", "fresh");
    }

    @Test
    void everyScriptGivesTheResultOfItsOwnJvmInAFreshOneThatDoesNotCompileIt() throws IOException {
        assertSameResults(List.copyOf(underJava.keySet()), "--isolation", "fresh", "-j", "2");
    }

    private void assertSameResults(List<Path> order, String... options) throws IOException {
        box.write("list.txt", order.stream().map(Path::toString).collect(Collectors.joining("\n")));
        box.salvo(Stream.concat(
                        Stream.of(options), Stream.of("--report", "report.json", "--results", "results", "@list.txt"))
                .toArray(String[]::new));
        List<String> exitCodes = box.report().column("exitCode");
        SoftAssertions softly = new SoftAssertions();
        for (int i = 0; i < order.size(); i++) {
            Ended actual = new Ended(
                    Integer.parseInt(exitCodes.get(i)),
                    Files.readAllBytes(box.path("results/" + i + ".out")),
                    Files.readAllBytes(box.path("results/" + i + ".err")));
            softly.assertThat(describe(actual, box.folder()))
                    .as(
                            "%s after %s",
                            order.get(i).getFileName(),
                            order.get(Math.max(0, i - 1)).getFileName())
                    .isEqualTo(underJava.get(order.get(i)));
        }
        softly.assertAll();
        assertThat(box.report().column("signal")).containsOnlyNulls();
    }

    /** Latin-1 keeps every byte apart. */
    private static String describe(Ended ended, Path workingDirectory) throws IOException {
        String text = "exit " + ended.exitCode() + "\nout:\n" + new String(ended.stdout(), StandardCharsets.ISO_8859_1)
                + "\nerr:\n" + new String(ended.stderr(), StandardCharsets.ISO_8859_1);
        return text.replace(workingDirectory.toRealPath().toString(), "<cwd>");
    }
}
