package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aPromptShowsAtOnceAndNoOtherScriptGetsIntoItsLine() {
        box.script("A", "System.out.print(\"name? \"); await(\"answer\"); System.out.println(\"done\");");
        box.script("B", "await(\"prompted\"); System.out.println(\"other\"); System.err.println(\"said\");");
        Running running = box.start("-j", "2", ".");
        running.awaitOut("name? ");
        box.write("prompted", "");
        running.awaitErr("said");
        box.write("answer", "");
        assertThat(running.finish().exited(0).out()).isEqualTo("name? done\nother\n");
    }

    @Test
    void linesWrittenInPiecesByBusyScriptsStayWhole() {
        box.script(
                "Chat",
                "for (int i = 0; i < 20_000; i++) { System.out.print(args[0]); System.out.print(i); System.out.println(args[0]); }");
        List<String> lines = box.salvo("--workers", "2", "-j", "3", "Chat.java", ":::", "a", "b", "c")
                .exited(0)
                .lines();
        assertThat(lines).hasSize(60_000);
        for (String name : List.of("a", "b", "c")) {
            assertThat(lines.stream().filter(line -> line.startsWith(name)).toList())
                    .isEqualTo(IntStream.range(0, 20_000)
                            .mapToObj(i -> name + i + name)
                            .toList());
        }
    }

    @Test
    void orderedOutputIsLiveForTheFirstAndSpilledForTheRest() {
        box.script("A", "System.out.println(\"first\"); await(\"go\"); await(\"written\");");
        box.script("B", "for (int i = 0; i < 500_000; i++) System.out.println(i); touch(\"written\");");
        Running running = box.start("-j", "2", "--ordered", ".");
        running.awaitOut("first\n");
        box.write("go", "");
        String numbers = IntStream.range(0, 500_000).mapToObj(i -> i + "\n").collect(Collectors.joining());
        assertThat(running.finish().exited(0).out().equals("first\n" + numbers)).isTrue();
    }

    @Test
    void aScriptThatExceedsMaxbufferFailsAloneAndWhatFittedIsPrinted() {
        box.script("A", "while (true) System.out.print('a');");
        box.script("B", "System.out.print(\"b\".repeat(1024));");
        Ended ended = box.salvo(
                        "--workers", "1", "-j", "2", "--ordered", "--maxbuffer", "1k", "--report", "report.json", ".")
                .exited(1);
        assertThat(ended.out()).isEqualTo("a".repeat(1024) + "b".repeat(1024));
        assertThat(ended.err()).contains("A failed", "--maxbuffer");
        assertThat(box.report().column("status")).containsExactly("failed", "passed");
    }

    @Test
    void aReaderThatDoesNotReadHoldsTheScriptUpButNotItsTimeout() {
        box.script(
                "Flood",
                "for (int i = 0; i < 100_000; i++) System.out.println(\"x\".repeat(999)); touch(\"finished\");");
        Ended ended = box.shell(
                "$SALVO --timeout 1 --kill-signal KILL Flood.java 'sh:touch next' -j 1 | { until [ -e next ]; do sleep 0.05; done; wc -c; }");
        assertThat(Long.parseLong(ended.out().strip())).isBetween(1L, 2_000_000L);
        assertThat(box.path("finished")).doesNotExist();
    }

    @Test
    void severalScriptsGetAnEmptyInput() {
        box.script("Read", "System.out.println(System.in.read());");
        assertThat(box.start("Read.java", "sh:cat", "Read.java")
                        .type("typed\n")
                        .finish()
                        .exited(0)
                        .lines())
                .containsExactly("-1", "-1");
    }

    @Test
    void chunksComeInFinishingOrderBetweenLinesThatNameThem() {
        Running running = box.start(
                "--shell",
                "--chunked",
                "-n",
                "slow,quick",
                "-p",
                "none",
                "echo 1; until [ -e go ]; do sleep 0.02; done; printf 2",
                "echo 3; exit 4");
        running.awaitOut("--- end quick");
        box.write("go", "");
        assertThat(running.finish().exited(4).lines())
                .containsExactly(
                        "--- begin quick",
                        "3",
                        "--- end quick (failed)",
                        "--- begin slow",
                        "1",
                        "2",
                        "--- end slow (passed)");
    }

    @Test
    void rawChunksHoldNothingButTheJobsOutput() {
        Running running = box.start(
                "--shell", "--chunked", "--raw", "echo 1; until [ -e go ]; do sleep 0.02; done; printf 2", "echo 3");
        running.awaitOut("3\n");
        box.write("go", "");
        assertThat(running.finish().exited(0).out()).isEqualTo("3\n1\n2");
    }

    @Test
    void prefixesNameEachLineAndHiddenJobsPrintNothing() {
        Ended ended = box.salvo(
                "--shell",
                "-g",
                "-n",
                "a|b|c",
                "--name-separator",
                "|",
                "--hide",
                "2",
                "printf '1\\n2'",
                "echo 3 >&2",
                "echo 4");
        assertThat(ended.exited(0).out()).isEqualTo("[a] 1\n[a] 2\n");
        assertThat(ended.err()).isEqualTo("[b] 3\n");
        assertThat(box.salvo("-p", "{index}:{command}:{time}", "-l", "8", "-t", "'T'", "sh:echo hello world")
                        .out())
                .isEqualTo("0:ech..rld:T hello world\n");
        assertThat(box.salvo("-n", "a", "--raw", "sh:printf x").out()).isEqualTo("x");
    }

    @ParameterizedTest
    @CsvSource({"echo bye, '[a] bye\n'", "echo; echo next, '[a] next\n'", "true, ''"})
    void aPrefixedPromptThatStaysOpenDoesNotHoldOthersUpForEver(String then, String rest) {
        Running running = box.start(
                "--shell",
                "-n",
                "a,b",
                "printf '> '; until [ -e done ]; do sleep 0.02; done; " + then,
                "until [ -e go ]; do sleep 0.02; done; echo hi");
        running.awaitOut("[a] > ");
        box.write("go", "");
        running.awaitOut("[b] hi\n");
        box.write("done", "");
        assertThat(running.finish().out()).isEqualTo("[a] > \n[b] hi\n" + rest);
    }

    @Test
    void streamsThatLeadToOnePlaceShareTheirLines() {
        String afterTheOne = "until grep -q 1 log; do sleep 0.02; done; ";
        box.shell("$SALVO -n a 'sh:printf 1; " + afterTheOne + "echo 2 >&2' >log 2>&1");
        assertThat(box.read("log")).isEqualTo("[a] 12\n");

        box.shell("$SALVO --shell 'printf 1; until [ -e said ]; do sleep 0.02; done; echo 2' '" + afterTheOne
                + "echo other >&2; touch said' >log 2>&1");
        assertThat(box.read("log")).isEqualTo("12\nother\n");

        assertThat(box.shell("$SALVO 'sh:printf x; exit 3' 2>&1").exited(3).out())
                .startsWith("x\nsalvo: ");
    }

    @Test
    void colourFollowsTheEnvironment() {
        assertThat(box.salvo("-n", "a", "-c", "red", "sh:echo x").out()).isEqualTo("[a] x\n");
        box.env("FORCE_COLOR", "1");
        assertThat(box.salvo("-n", "a", "-c", "bgBlue.#f00.bold", "sh:echo x").out())
                .isEqualTo("\u001b[44;38;2;255;0;0;1m[a]\u001b[0m x\n");
        assertThat(box.salvo("-n", "a", "-c", "red", "--no-color", "sh:echo x").out())
                .isEqualTo("[a] x\n");
    }
}
