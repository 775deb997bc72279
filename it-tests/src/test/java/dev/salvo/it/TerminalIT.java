package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the command on a pseudo-terminal, which util-linux's {@code script} provides. */
@EnabledOnOs(OS.LINUX)
class TerminalIT {
    private static final String CTRL_C = "\u0003";
    private static final String CTRL_D = "\u0004";
    private static final String CTRL_Z = "\u001a";
    private static final String UNTIL_DONE = "until [ -e done ]; do sleep 0.02; done";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aLoneScriptReadsAPasswordWithoutEcho() {
        box.script("Pw", """
                String name = System.console().readLine("name: ");
                System.out.println(name + " " + System.console().readPassword("password: ").length);""");
        Running running = box.onTerminal("$SALVO Pw.java");
        running.awaitOut("name: ");
        running.type("ada\n").awaitOut("password: ");
        assertThat(running.type("secret\n").awaitOut("ada 6")).doesNotContain("secret");
        running.finish().exited(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--daemon"})
    void aWarmScriptReadsAgainAfterCtrlDAndLeavesWhatIsTypedAhead(String way) {
        box.script("Confirm", """
                BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
                System.out.print("text? ");
                while (in.readLine() != null) {}
                System.out.print("save? ");
                System.out.println("got " + in.readLine());
                while (System.in.available() == 0) Thread.sleep(5);""");
        Running running = box.onTerminal("$SALVO " + way + " Confirm.java; read line; echo \"the shell got $line.\"");

        running.awaitOut("text? ");
        running.type("words\n" + CTRL_D).awaitOut("save? ");
        running.type("yes\n").awaitOut("got yes");
        running.type("ahead\n").awaitOut("the shell got ahead.");
    }

    @Test
    void aLoneScriptStaysWarmUnlessItsChildrenOrLibrariesMayAskForTheTerminal() {
        box.write("Ask.java", "public class Ask { public static Object it() { return System.console(); } }");
        box.shell("\"$JAVA_HOME/bin/javac\" Ask.java && \"$JAVA_HOME/bin/jar\" cf ask.jar Ask.class && rm Ask.*")
                .exited(0);
        box.script("Quiet", "System.out.println(\"hello\");");
        box.script("Child", "new ProcessBuilder(\"sh\", \"-c\", \"stty size <&1\").inheritIO().start().waitFor();");
        box.script("Library", "System.out.println(\"console: \" + (Ask.it() != null));");
        Running running = box.onTerminal("""
                stty rows 31 cols 97; $SALVO --report report.json Quiet.java; echo | $SALVO Child.java
                $SALVO -cp ask.jar Library.java""");
        assertThat(running.awaitOut("console: true")).contains("hello\r\n31 97\r\n");
        running.finish().exited(0);
        assertThat(box.report().column("isolation")).containsExactly("exclusive");
    }

    @Test
    void theTerminalIsRestoredAfterAJobThatIsStoppedButNotAfterOneThatEnds() {
        Running running = box.onTerminal("""
                before=$(stty -g); same() { [ "$(stty -g)" = "$before" ] && echo "$1 same" || echo "$1 changed"; }
                $SALVO 'sh:stty raw -echo; kill $PPID; sleep 600'; same signalled
                $SALVO 'sh:stty raw -echo; kill -9 $$'; same killed
                $SALVO 'sh:stty -echo'; same ended; echo over""");

        assertThat(running.awaitOut("over")).contains("signalled same", "killed same", "ended changed");
    }

    @Test
    void aWatchEndsTheChildrenOfALoneScriptAndRestoresTheTerminal() {
        box.script("Keys", """
                new ProcessBuilder("sh", "-c", "sleep 600 & echo $! >orphan; stty raw").inheritIO().start().waitFor();
                System.out.println("raw now");
                hang();""");
        Running running = box.onTerminal("trap : INT; $SALVO --watch Keys.java; echo \"ended with $?\"");
        running.awaitOut("raw now");

        box.script("Keys", "System.out.println(\"edited\");");

        running.awaitOut("edited\r\n");
        assertThat(Running.isRunning(pid("orphan"))).isFalse();
        running.type(CTRL_C).awaitOut("ended with 130");
    }

    @Test
    void aWatchGivesTheNextLineToAFreshJvmAfterItHasStoppedAWarmScriptThatWasReading() {
        box.script("Ask", "System.out.println(\"warm\"); System.in.read();");
        Running running = box.onTerminal("trap : INT; $SALVO --watch Ask.java; echo \"ended with $?\"");
        running.awaitOut("warm");

        box.script("Ask", "System.out.println(\"got \" + System.console().readLine(\"fresh? \"));");
        running.awaitOut("fresh? ");

        running.type("first\n").awaitOut("got first");
        running.type(CTRL_C).awaitOut("ended with 130");
    }

    @Test
    void ctrlCIsLeftToALoneCommandButASignalToSalvoStillStopsIt() {
        box.write(
                "job.sh",
                "trap 'echo caught' INT; echo $PPID >salvo; echo up; while :; do read x && echo got $x; done");
        Running running = box.onTerminal("exec $SALVO --kill-timeout 0 'sh:. ./job.sh'");
        running.awaitOut("up");
        ProcessHandle salvo = ProcessHandle.of(pid("salvo")).orElseThrow();
        Running.until(
                () -> salvo.children().filter(TerminalIT::catchesInterrupt).count() == 2, () -> "the witness");
        running.type(CTRL_C).awaitOut("caught");
        running.type("more\n").awaitOut("got more");
        Running.until(() -> !salvo.isAlive() || interrupt(salvo), () -> "Salvo to end");
        Running.awaitGone(salvo.pid());
        running.finish().exited(130);
    }

    @Test
    void oneCtrlCReachesEachOfSeveralJobsOnce() {
        box.write("job.sh", "trap 'echo caught; touch done' INT; echo up; " + UNTIL_DONE + "; sleep 0.5; echo over");
        Running running =
                box.onTerminal("trap : INT; $SALVO -j2 'sh:. ./job.sh' 'sh:sleep 600'; echo \"ended with $?\"");
        running.awaitOut("up");

        assertThat(running.type(CTRL_C).awaitOut("ended with"))
                .containsOnlyOnce("caught")
                .contains("over");
    }

    @Test
    void aFailureIsToldAtOnceAfterItsLastWordsAndAnOpenLineHidesNothing() {
        Running running = box.onTerminal("$SALVO --shell -n db,log,web -p none 'printf waiting; " + UNTIL_DONE + "' "
                + "'until [ -e log ]; do sleep 0.02; done; printf warning >&2; " + UNTIL_DONE + "' "
                + "'until [ -e crash ]; do sleep 0.02; done; echo boom; exit 37'");
        running.awaitOut("waiting");
        box.write("log", "");
        assertThat(withoutStatus(running.awaitOut("warning"))).contains("waiting\r\nwarning");
        box.write("crash", "");
        assertThat(withoutStatus(running.awaitOut("salvo: web exited with code 37")))
                .contains("warning\r\nboom\r\n");
        box.write("done", "");
        running.finish().exited(37);
    }

    /** If jobs are slow to start, the status line is drawn and erased between their lines. */
    private static String withoutStatus(String screen) {
        return screen.replaceAll("\r\u001b\\[J(\u001b\\[\\?7l.*?\u001b\\[\\?7h\r)?", "");
    }

    @Test
    void commandsAreToldToUseColourWhichEndsWithTheirLines() {
        String jobs = " --shell -g 'printf \"\\33[31m$FORCE_COLOR\\n$CLICOLOR_FORCE\\n\"' 'echo plain$FORCE_COLOR'";
        Running running = box.onTerminal("$SALVO -q --pad-prefix -n a,long -e CLICOLOR_FORCE=0" + jobs
                + "; $SALVO -q --no-color" + jobs + "; echo over");
        assertThat(running.awaitOut("over").replace("\u001b[", "^").lines())
                .endsWith("[a   ] ^31m1^0m", "[a   ] ^31m0^0m", "[long] plain1", "", "", "plain", "over");
    }

    @Test
    void ctrlZStopsJobsAndTheirTimeOutsUntilFg() {
        box.script(
                "Warm",
                "Files.writeString(Path.of(\"warm\"), pid() + \"\"); System.out.println(\"up\"); await(\"done\");");
        box.write(
                "job.sh",
                "perl -MPOSIX -e 'setsid; exec @ARGV' sh -c 'echo $$ >detached; echo away; " + UNTIL_DONE + "' & wait");
        // The shell's wait outlasts the time-out, while the jobs are stopped.
        Running running = box.onTerminal("""
                set -m; $SALVO -j2 --timeout 4 -n Warm,job --after job:Warm --ready Warm:up Warm.java 'sh:. ./job.sh'
                echo "stopped with $?"; sleep 4; read; touch done; fg; echo "ended with $?"
                """);
        running.awaitOut("away");
        running.type(CTRL_Z).awaitOut("stopped with 148");
        Running.until(() -> isStopped(pid("warm")) && isStopped(pid("detached")), () -> "the jobs to stop");
        assertThat(running.type("\n").awaitOut("ended with ")).doesNotContain("timed out");
        running.awaitOut("ended with 0");
    }

    private long pid(String file) {
        return Long.parseLong(box.read(file).strip());
    }

    /** Signals that follow Ctrl-C closely are taken for it, so this is repeated. */
    private static boolean interrupt(ProcessHandle process) {
        new Running(new ProcessBuilder("sh", "-c", "kill -s INT " + process.pid() + "; sleep 0.2")).finish();
        return false;
    }

    private static boolean catchesInterrupt(ProcessHandle process) {
        return status(process.pid()).matches("(?s).*SigCgt:\\s*\\w*[2367abef]\n.*");
    }

    private static boolean isStopped(long pid) {
        return status(pid).contains("(stopped)");
    }

    private static String status(long pid) {
        try {
            return Files.readString(Path.of("/proc/" + pid + "/status"));
        } catch (IOException gone) {
            return "";
        }
    }
}
