package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupervisionIT {
    private static final String SERVER =
            "trap 'echo stopping; exit 0' TERM USR1; sleep 600 & echo $! >pid; touch up; wait";
    private static final String ONCE_UP = "until [ -e up ]; do sleep 0.02; done; ";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void failFastStopsWholeTreesSkipsTheRestAndThenTearsDown() {
        Ended ended = box.salvo(
                "--shell",
                "-j",
                "2",
                "--fail-fast",
                "--kill-signal",
                "SIGUSR1",
                "--teardown",
                "echo last; exit 9",
                "--report",
                "report.json",
                SERVER,
                ONCE_UP + "exit 3",
                "echo never");
        assertThat(ended.exited(3).lines()).containsExactly("stopping", "last");
        assertThat(box.report().column("status")).containsExactly("killed", "failed", "skipped");
        assertThat(Running.isRunning(Long.parseLong(box.read("pid").strip()))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"all, 1", "first, 0", "last, 1", "command-test, 0", "command-0, 1", "!command-server, 0"})
    void theSuccessRuleSaysWhichJobsCount(String rule, int exitCode) {
        box.salvo("--shell", "-k", "-n", "server,test", "--success", rule, SERVER, ONCE_UP + "true")
                .exited(exitCode);
    }

    @Test
    void aJobThatIgnoresTheSignalIsKilledAfterTheKillTimeout() {
        box.salvo(
                "--shell",
                "-k",
                "--kill-timeout",
                "100",
                "--report",
                "report.json",
                "trap '' TERM; touch up; sleep 600",
                ONCE_UP + "true");
        assertThat(box.report().column("signal")).containsExactly("SIGKILL", null);
    }

    @Test
    void aJobThatPassesOnARetryIsFlaky() {
        box.script("Third", "System.exit(new File(\"1\").createNewFile() || new File(\"2\").createNewFile() ? 5 : 0);");
        Ended ended = box.salvo(
                        "--retries", "2", "--restart-after", "10", "--report", "report.json", "Third.java", "sh:exit 6")
                .exited(6);
        assertThat(box.report().column("attempts")).containsExactly("3", "3");
        assertThat(ended.err())
                .contains("Third passed on attempt 3, so it is flaky", "exit 6 failed with exit code 6 (3 attempts)");
    }

    @Test
    void endlessRestartsEndWithTheRun() {
        Ended ended = box.salvo(
                "--shell",
                "-k",
                "-s",
                "first",
                "--restart-tries",
                "-1",
                "echo >>tries; exit 1",
                "until [ \"$(cat tries 2>&- | wc -l)\" -gt 3 ]; do sleep 0.02; done");
        assertThat(ended.exited(0).out()).isEmpty();
    }

    @Test
    void inputGoesToTheJobThatItNamesOrElseToTheDefault() {
        box.script("Echo", "System.in.transferTo(System.out);");
        Running running =
                box.start("-i", "-j", "2", "-g", "-n", "a,b", "--default-input-target", "b", "Echo.java", "sh:cat");
        assertThat(running.type("a:one\ntwo\n0:three\nx:four\n")
                        .finish()
                        .exited(0)
                        .lines())
                .containsExactly("[a] one", "[a] three", "[b] two", "[b] x:four");
    }

    @Test
    void valuesReachAShellAsTextWhateverTheQuoting() {
        String nasty = "$(touch pwned); 'a' \"b\" *";
        Ended ended = box.salvo(
                "--shell",
                "-g",
                "-P",
                "printf '<%s>' {1} \"{1}\" '{1}' {@} {*} {3} \\{1}",
                ":::",
                nasty,
                "--",
                nasty,
                "two");
        assertThat(ended.exited(0).out())
                .isEqualTo(("<" + nasty + ">").repeat(4) + "<two><" + nasty + " two><{1}><" + nasty + ">");
        assertThat(box.path("pwned")).doesNotExist();
    }

    @Test
    void optionsComeFromTheEnvironmentAndTheCommandLineWins() {
        box.env("SALVO_NAMES", "env").env("SALVO_CHUNKED", "true").env("SALVO_VERSION", "3");
        assertThat(box.salvo("--ordered", "sh:echo x").out()).isEqualTo("[env] x\n");
        assertThat(box.salvo("--ordered", "-n", "line", "sh:echo x").out()).isEqualTo("[line] x\n");
        box.env("SALVO_TIMEOUT", "soon").salvo("sh:true").refused("SALVO_TIMEOUT");
    }

    @Test
    void salvosOwnWordsGoToStderrWhenAskedFor() {
        Running running = box.start("--heartbeat", "50ms", "--timings", "-n", "waiter", "sh:" + ONCE_UP + "true");
        running.awaitErr("0/1 done, 0 failed, 1 running: waiter");
        box.write("up", "");
        assertThat(running.finish().exited(0).err()).containsPattern("waiter +[0-9.]+s +passed +0");
        assertThat(box.salvo("--quiet", "sh:exit 3").exited(3).err()).isEmpty();
        assertThat(box.salvo("--dry-run", "sh:touch ran", ":::", "a", "b")
                        .exited(0)
                        .lines())
                .containsExactly("touch ran a", "touch ran b");
        assertThat(box.path("ran")).doesNotExist();
    }
}
