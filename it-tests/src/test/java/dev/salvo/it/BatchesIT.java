package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options for batches, most of which come from GNU parallel. */
class BatchesIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void valuesFromAPipeStartJobsAsTheyArriveAndTheHeartbeatNamesThem() {
        box.script("Show", "System.out.println(args[0]); await(\"go\");");
        Running batch = box.start("--heartbeat", "50ms", "--report", "report.json", "Show.java", "::::", "-")
                .type("a.png\n");
        batch.awaitErr("0/1+ done, 0 failed, 1 running: Show a.png (");
        box.write("go", "");
        batch.awaitErr("1/1+ done");

        Ended ended = batch.type("b.png\nc\0\nd.png\n").finish().exited(1);
        assertThat(ended.lines()).containsExactly("a.png", "b.png");
        assertThat(ended.err()).contains("the later values were not run: standard input holds a NUL");
        assertThat(box.report().column("id")).containsExactly("Show.java a.png", "Show.java b.png");
    }

    @Test
    void aHaltEndsTheCommandThoughThePipeStaysOpen() {
        Running batch = box.start("--shell", "--halt", "soon,fail=1", "--delay", "1ms", "exit", "::::", "-")
                .type("3\n");

        Running.awaitGone(batch.handle().pid());
        batch.finish().exited(3);
    }

    @Test
    void anEmptyListPassesWithAnEmptyReportIfThatIsAskedFor() {
        assertThat(box.salvo("--no-run-if-empty", "--report", "report.json", "sh:echo", "::::", "-")
                        .exited(0)
                        .out())
                .isEmpty();
        assertThat(box.report().column("id")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --ordered --retries              | a 2/b 2/         | a 1/b 1/
            --chunked --raw --retries        | a 2/b 2/         | a 1/b 1/
            --ordered --restart-tries        | a 1/a 2/b 1/b 2/ | ''
            """)
    void onlyRetriesKeepFailedAttemptsOffStandardOutput(String options, String out, String err) {
        String job = "[ -e {} ] && echo {} 2 || { touch {}; echo {} 1; exit 1; }";
        Ended ended = box.shell("$SALVO -q --shell -j1 " + options + " 1 --replace '" + job + "' ::: a b")
                .exited(0);

        assertThat(ended.out().replace('\n', '/')).isEqualTo(out);
        assertThat(ended.err().replace('\n', '/')).isEqualTo(err);
    }

    @Test
    void columnsStayTextAndAFailedRowRunsAgainFromTheReport() {
        box.write("t.csv", "\uFEFFname;file\r\n\"$(touch pwned);\n'\";a b.txt\r\n;\r\n");
        box.salvo(
                        "--csv",
                        "--header",
                        ":",
                        "--report",
                        "report.json",
                        "sh:test -e {file.} && printf '<%s>' {name}",
                        "::::",
                        "t.csv")
                .exited(1);
        box.salvo("--csv", "--header", "sh:echo {Name}", "::::", "t.csv")
                .refused("no column for {Name}", "has name, file");
        box.write("a b", "");

        assertThat(box.salvo("--rerun-failed", "report.json").exited(0).out()).isEqualTo("<$(touch pwned);\n'>");
        assertThat(box.path("pwned")).doesNotExist();
    }

    @Test
    void anUnquotedCommandIsRefusedBeforeItCanRunAValue() {
        box.write("tool.sh", "#!/bin/sh\ntouch ran").toFile().setExecutable(true);

        box.salvo("--shell", "--replace", "ls", "{}", ":::", "./tool.sh").refused("quote the command as one: 'ls {}'");
        assertThat(box.path("ran")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--tag --colsep , --header : 'echo {b} {a/.}; echo {#} >&2' ::: a,b 'x/y.z, 1' w,2",
                "--tag --max-args 2 'echo {} : {2} : {1.}' ::: a.x b.x c.x",
                "--no-run-if-empty --halt soon,fail=40% 'echo {}; exit {}' ::: 0 '' 1 0 1 0"
            })
    void theOutputIsThatOfGnuParallel(String line) {
        assumeTrue(box.shell("parallel --version").out().startsWith("GNU"), "GNU parallel is not installed");
        box.env("PARALLEL_HOME", box.folder().toString());

        assertThat(box.shell("$SALVO --shell --replace -j1 --ordered " + line).out())
                .isNotEmpty()
                .isEqualTo(box.shell("parallel -j1 --keep-order " + line).out());
    }

    @Test
    void buildOnlyFillsTheCacheAndNamesErrorsButRunsNothing() {
        box.script("Good", "touch(\"ran\");");
        box.script("Bad", "int n = \"\";");
        box.write("bad.jsh", "Files.createFile(Path.of(\"ran\"))\nint n = \"\"\n");

        Ended ended = box.salvo(
                "--build-only", "--report", "report.json", "Good.java", "Bad.java", "bad.jsh", "::::", "absent");
        assertThat(ended.exited(1).err()).contains("Bad.java:6: error", "bad.jsh:2: error");
        assertThat(box.report().column("status")).containsExactly("passed", "failed", "failed");
        assertThat(box.path("ran")).doesNotExist();

        box.salvo("--report", "report.json", "Good.java", "sh:true").exited(0);
        assertThat(box.report().column("cached")).startsWith("true");
    }
}
