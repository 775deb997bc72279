package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The examples of the library's reference. */
class LibraryExamplesIT {
    private static final Path EXAMPLES = Sandbox.PROJECT.resolve("docs/examples/library");
    private static final Map<String, String> PRINTED = Map.of(
            "AsCompleted",
            "5 primes found\n",
            "CallFunction",
            """
            42
            7
            java.lang.NumberFormatException: For input string: "six"
            java.util.concurrent.TimeoutException: task timed out after 200ms
            exit code 3
            """,
            "Chunks",
            "[6, 9]\n{chunk 0=[1, 2, 3], chunk 1=[4, 5]}\n0 has [1, 2, 3]\n1 has [4, 5]\n",
            "MapItems",
            "[1, 4, 9]\n[Hello, Earth, Goodbye, Earth]\n[Hello, Mars, Goodbye, Mars]\n{0=1, 2=3} without [1]\n",
            "Messages",
            "the task got ping\nthe task's value\nthe script got ping\nthe script's value\n",
            "PrefetchCalls",
            "9\n4\n",
            "Primes",
            "[101, 1009, 1000003]\n",
            "RunScripts",
            "Hello, world\n[Greet passed]\nHello, Salvo\nexit code 3\n",
            "Server",
            "Snapshot[agents=1, running=0, queued=0]\n[1, 1, 1]\n",
            "Steps",
            """
            Hello, 42
            {width=6, height=7, area=42, greet=null}
            Outcome[values={cache=found}, failures={}, skipped=[compute], haltedBy=cache]
            """);

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void eachRunsFromItsSourceAndIsInTheReference() throws IOException {
        String reference = Files.readString(Sandbox.PROJECT.resolve("docs/reference/library.md"));
        Files.createSymbolicLink(sandbox.path("scripts"), EXAMPLES.resolve("scripts"));
        Map<String, Running> runs = new TreeMap<>();
        try (DirectoryStream<Path> examples = Files.newDirectoryStream(EXAMPLES, "*.java")) {
            for (Path example : examples) {
                assertThat(reference).contains("examples/library/" + example.getFileName());
                runs.put(
                        example.getFileName().toString().replace(".java", ""),
                        sandbox.launch(List.of(
                                Sandbox.JDK.resolve("bin/java").toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                Sandbox.DISTRIBUTION + "/lib/*",
                                example.toString())));
            }
        }
        assertThat(runs.keySet()).isEqualTo(PRINTED.keySet());
        runs.forEach(
                (name, run) -> assertThat(run.finish().exited(0).out()).as(name).isEqualTo(PRINTED.get(name)));
    }
}
