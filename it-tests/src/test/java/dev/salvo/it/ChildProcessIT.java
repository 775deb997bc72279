package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Child processes that inherit a warm job's streams. */
class ChildProcessIT {
    private static final String READ_IN_TURN = """
            new ProcessBuilder("sh", "-c", "read line; echo child $line").inheritIO().start().waitFor();
            System.out.println("script " + new Scanner(System.in).nextLine());""";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aChildAndItsScriptShareSalvosInput() {
        box.script("Reads", READ_IN_TURN);

        Ended ended = box.start("--report", "report.json", "Reads.java")
                .type("one\ntwo\n")
                .finish();

        assertThat(ended.exited(0).lines()).containsExactly("child one", "script two");
        assertThat(box.report().column("isolation")).containsExactly(ProcessTable.HAS_PROC ? "exclusive" : "fresh");
    }

    @Test
    void aChildAndItsScriptShareInputThatTheCallerWrites() throws IOException {
        Job job = Job.script(box.script("Reads", READ_IN_TURN)).input(Job.Input.PIPE);
        try (Salvo salvo = Salvo.builder()
                .workers(1)
                .cacheDirectory(box.cache())
                .display(Display.none().capture(true))
                .build()) {
            JobHandle handle =
                    salvo.start(List.of(job, job), Rules.defaults()).jobs().get(0);
            handle.stdin().write("one\ntwo\n".getBytes(UTF_8));
            handle.stdin().flush();

            Result result = handle.result().join();

            assertThat(handle.stdout()).isEqualTo("child one\nscript two\n");
            assertThat(result.isolationReason()).isEqualTo("it uses ProcessBuilder");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat lines | { %s; }", "{ %s; } <lines"})
    void inputThatNobodyReadsStaysForTheShell(String redirection) {
        box.write("lines", "one\ntwo\n");
        box.script(
                "Reads",
                "new ProcessBuilder(\"sh\", \"-c\", \"read line; echo child $line\").inheritIO().start().waitFor();");

        Ended ended = box.shell(redirection.formatted("\"$SALVO\" Reads.java; cat"));

        assertThat(ended.exited(0).lines()).containsExactly("child one", "two");
    }

    @Test
    void aProcessThatOutlivesItsScriptWritesIntoNoOtherJobAndIsNotKilledForWriting() {
        box.script("A", """
                String later = "(until [ -e go ]; do sleep 0.05; done; echo ghost; touch went) &";
                new ProcessBuilder("sh", "-c", later).inheritIO().start().waitFor();""");
        box.script("B", "touch(\"go\"); await(\"went\"); System.out.print(\"only this\");");

        assertThat(box.salvo("--workers", "1", ".").exited(0).out()).isEqualTo("only this");
    }

    @Test
    void stoppingALaterScriptSparesWhatAnEarlierOneLeftInTheBackground() {
        box.script("A", """
                String server = "(until [ -e go ]; do sleep 0.05; done; touch went) >/dev/null 2>&1 &";
                new ProcessBuilder("sh", "-c", server).start().waitFor();""");
        box.script("B", "hang();");
        box.script("C", "touch(\"go\"); await(\"went\");");

        box.salvo("--workers", "1", "--timeout", "4s", "--report", "report.json", ".");

        assertThat(box.report().column("exitCode")).containsExactly("0", "124", "0");
    }

    @Test
    void aChildThatIsStoppedWithItsScriptHasTheLastWord() {
        box.script("Waits", """
                String child = "trap 'sleep 0.2; echo cleaning; exit' TERM; echo ready; while :; do sleep 0.05; done";
                new ProcessBuilder("sh", "-c", child).inheritIO().start().waitFor();""");
        Running salvo = box.start("Waits.java");
        salvo.awaitOut("ready");

        salvo.signal("TERM");

        assertThat(salvo.finish().exited(143).lines()).containsExactly("ready", "cleaning");
    }
}
