package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A command in a daemon is the same as one without, and the daemon is safe to forget. */
class DaemonIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeEach
    void askForTheDaemon() {
        box.env("SALVO_DAEMON", "true").env("SALVO", Sandbox.SALVO.toString());
        box.script("Pid", "System.out.println(pid());");
    }

    @Test
    void commandsShareAnAgentAndSeeEachEditUntilTheDaemonIsStopped() {
        box.withoutDaemon().salvo("Pid.java").exited(0);
        assertThat(box.salvo("--status").out()).isEqualTo("no daemon is running\n");

        String agent = box.salvo("--daemon", "Pid.java").exited(0).out();
        box.script("Pid", "System.out.println(pid()); System.err.print(args[0]); System.exit(7);");
        Ended edited = box.salvo("--daemon", "Pid.java", "--", "two\nlines é").exited(7);

        assertThat(edited.out()).isEqualTo(agent);
        assertThat(edited.err()).startsWith("two\nlines é");
        assertThat(box.salvo("--status").lines().get(1))
                .matches("\\d+ +1 +[1-9]\\d+ MiB .* " + box.runtimeFolder() + "/.*/daemon.log");
        long daemon = daemons().get(0);
        assertThat(box.salvo("--stop").exited(0).out()).isEqualTo("stopped 1 daemon\n");
        Running.awaitGone(daemon);
        Running.awaitGone(Long.parseLong(agent.strip()));
    }

    @Test
    void aShebangLineAsksForTheDaemonAndTheWordsAfterTheScriptAreItsOwn() {
        box.script("Echo", "System.out.println(String.join(\"|\", args));");
        box.write("tools/full", "#!/usr/bin/env -S salvo --daemon --script\n" + box.read("Echo.java"));
        box.write("tools/short", "#!/usr/bin/env -S salvo --daemon\n" + box.read("Echo.java"));

        Ended ended = box.withoutDaemon().shell("""
                chmod +x tools/*; PATH=${SALVO%/*}:$PATH
                tools/full -- --stop ::: Pid.java
                tools/short --stop 'a b' '*'
                tools/short Pid.java
                salvo --daemon tools/short -- typed
                salvo --daemon tools -- both""").exited(0);

        assertThat(ended.lines())
                .containsExactly("--|--stop|:::|Pid.java", "--stop|a b|*", "Pid.java", "typed", "both", "both");
        assertThat(ended.err())
                .containsOnlyOnce("is taken as")
                .contains("Pid.java is taken as an argument of tools/short");
        assertThat(daemons()).hasSize(1);
    }

    @Test
    @NeedsProc
    void variablesThatAShellChangesReachScriptsAndTheirChildrenInOneAgent() {
        box.script("Env", """
                System.out.println(pid());
                System.out.println(System.getenv("OLDPWD") + " " + System.getenv().get("SHLVL"));
                new ProcessBuilder("printenv", "SHLVL").inheritIO().start().waitFor();""");

        List<String> lines = box.shell("""
                OLDPWD=/usr SHLVL=3 "$SALVO" Env.java
                env -u OLDPWD SHLVL=8 "$SALVO" Env.java
                SHLVL=5 "$SALVO" --isolation fresh Env.java
                SHLVL=5 "$SALVO" -e SHLVL=6 Env.java""").exited(0).lines();

        assertThat(lines.subList(0, 6)).containsExactly(lines.get(0), "/usr 3", "3", lines.get(0), "null 8", "8");
        assertThat(List.of(lines.get(8), lines.get(11))).containsExactly("5", "6");
    }

    @Test
    @NeedsProc
    void eachCallerHasItsOwnFolderVariablesUmaskLimitsAndPriorityFromABoundedNumberOfDaemons() {
        box.write("show", "echo \"${PWD##*/} $SECRET $(umask) $(ulimit -f) $(nice) $(ls)\"");
        String commands = """
                mkdir -p in; cd in; export SECRET=hunter2
                show() { "$SALVO" 'sh:sh ../show'; }
                show
                (umask 077; show)
                (ulimit -f 900000; show)
                nice -n 3 "$SALVO" 'sh:sh ../show'
                (SECRET=other; show)
                show
                cd ..; rm -r in; mkdir in; cd in; touch new; show; rm new""";

        String alone =
                box.env("SALVO_DAEMON", "false").shell(commands).exited(0).out();
        assertThat(daemons()).isEmpty();

        assertThat(box.env("SALVO_DAEMON", "true").shell(commands).exited(0).out())
                .isEqualTo(alone)
                .hasLineCount(7);
        assertThat(daemons()).hasSize(4);
        box.shell("umask 027; $SALVO sh:true").exited(0);
        Running.until(() -> daemons().size() == 4, () -> "a daemon to make room");
        box.shell("SECRET=hunter2 $SALVO Pid.java").exited(0);
        box.shell("grep -r -D skip hunter2 " + box.runtimeFolder() + " " + box.cache())
                .exited(1);
    }

    @Test
    void filesAsStreamsKeepTheirPositionAndInputIsTakenOnlyOnDemand() {
        box.script("Cat", "System.in.transferTo(System.out); System.err.println(\"done\");");
        box.script("Quiet", "");
        box.write("in", "one\ntwo\n");

        Ended ended = box.shell("""
                { echo before; read -r line; "$SALVO" Quiet.java; "$SALVO" Cat.java; echo after; } <in >out 2>&1
                echo piped | { "$SALVO" Quiet.java; "$SALVO" Cat.java; }
                "$SALVO" -v sh:cat <in""").exited(0);

        assertThat(box.read("out")).isEqualTo("before\ntwo\ndone\nafter\n");
        assertThat(ended.out()).isEqualTo("piped\none\ntwo\n");
        assertThat(ended.err())
                .containsOnlyOnce("running without the daemon, since its job needs")
                .doesNotContain("failed");
    }

    @Test
    void aLinkToAStreamIsTheCallersAndASecondSignalEndsAClientWhoseReaderIsStuck() {
        assertThat(box.shell("ln -s /dev/stdin values; echo one | $SALVO sh:echo :::: values")
                        .exited(0)
                        .out())
                .isEqualTo("one\n");

        box.shell("""
                mkfifo stuck; exec 3<>stuck
                "$SALVO" 'sh:trap "touch told" TERM; touch up; yes' >stuck & client=$!
                until [ -e up ]; do sleep 0.02; done
                kill $client
                until [ -e told ]; do sleep 0.02; done
                kill $client; wait $client""").exited(143);
    }

    @Test
    void aSignalReachesTheJobAndAKilledClientTakesItsJobAlong() {
        box.script("Hook", """
                Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
                System.out.println(pid() + " up");
                hang();""");
        Running client = box.start("Hook.java");
        client.awaitOut("up");
        client.signal("TERM");
        assertThat(client.finish().exited(143).out()).endsWith("hook\n");

        client = box.start("Hook.java");
        long job = Long.parseLong(client.awaitOut("up").split(" ", -1)[0]);
        client.signal("KILL");
        client.finish().exited(137);
        Running.awaitGone(job);
        box.salvo("Pid.java").exited(0);
        assertThat(daemons()).hasSize(1);
    }

    @Test
    void theClientOfAKilledDaemonFailsAndTheNextStartsAnother() {
        Running client = box.launch(
                List.of("sh", "-c", "exec $SALVO 'sh:echo ran >>log; echo $$ up; exec sleep 600' </dev/null"));
        long job = Long.parseLong(client.awaitOut("up").split(" ", -1)[0]);
        long first = daemons().get(0);

        Running.signal("KILL", first);

        assertThat(client.finish().exited(2).err())
                .startsWith("salvo: the daemon has died")
                .contains("/daemon.log")
                .hasLineCount(1);
        Running.awaitGone(job);
        assertThat(box.read("log")).isEqualTo("ran\n");
        box.salvo("sh:true").exited(0);
        assertThat(daemons()).hasSize(1).doesNotContain(first);
    }

    @Test
    void twentyFirstCommandsStartOneDaemonAndRunTogetherAndAJobMayCallItAgain() {
        List<String> parents = box.shell("""
                mkdir met
                for n in $(seq 20); do
                  "$SALVO" "sh:touch met/$n; until [ \\$(ls met | wc -l) = 20 ]; do sleep 0.1; done; echo \\$PPID" &
                done
                wait""").exited(0).lines();

        assertThat(parents).hasSize(20).containsOnly(parents.get(0));
        assertThat(daemons()).containsExactly(Long.valueOf(parents.get(0)));

        List<String> nested = box.shell("""
                "$SALVO" 'sh:"$SALVO" "sh:echo \\$PPID"'""").exited(0).lines();
        assertThat(nested).containsExactly(parents.get(0));
    }

    @Test
    void aNewSalvoGetsANewDaemonAndAnIdleOneEnds() {
        List<String> parents = box.shell("""
                mkdir copy copy/lib
                cp -R "${SALVO%/*}" copy/bin && cp "${SALVO%/*}"/../lib/*.* copy/lib
                # With no class-data archives, which would take a while to make.
                touch copy/lib/class-data
                parent() { copy/bin/salvo "$@" 'sh:echo $PPID'; }
                parent; parent
                cp copy/lib/runner-api.jar new.jar && mv new.jar copy/lib/runner-api.jar
                parent --daemon-idle 1s""").exited(0).lines();

        assertThat(parents.get(0)).isEqualTo(parents.get(1)).isNotEqualTo(parents.get(2));
        parents.forEach(pid -> Running.awaitGone(Long.parseLong(pid)));
    }

    @Test
    void aFolderThatOthersCanEnterIsNotUsed() throws IOException {
        box.salvo("sh:true").exited(0);
        Path folder;
        try (Stream<Path> folders = Files.list(box.runtimeFolder())) {
            folder = folders.findFirst().orElseThrow();
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
        long daemon = daemons().get(0);
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-x---"));

        Ended ended = box.salvo("sh:echo $PPID").exited(0);

        assertThat(ended.err()).contains("using no daemon", folder.toString()).hasLineCount(1);
        assertThat(Long.parseLong(ended.out().strip())).isNotEqualTo(daemon);
    }

    @Test
    void noCommandSeesTheTestsOfAnEarlierOneOrAWorkingDirectoryThatWasReplaced() {
        box.write("Ls.jsh", "println(Arrays.toString(new File(\".\").list()))");
        assertThat(box.shell("""
                mkdir in; "$SALVO" --cwd in Ls.jsh
                rm -r in; mkdir in; touch in/new; "$SALVO" --cwd in Ls.jsh""").exited(0).lines()).containsExactly("[]", "[new]");

        List<String> agents = Stream.of(1, 2)
                .map(turn -> {
                    box.salvo("test", "--class-path", Suites.six(), "--report", "report.json")
                            .exited(0);
                    return box.report().column("pid").get(0);
                })
                .toList();
        assertThat(Set.copyOf(agents)).hasSize(2);
    }

    @Test
    void onATerminalCtrlZAndCtrlCReachTheJobAndOneThatAsksForTheConsoleRunsByItself() {
        box.script("Wait", "Files.writeString(Path.of(\"pid\"), pid() + \"\"); System.out.println(\"up\"); hang();");
        box.script("Console", "System.out.println(\"console: \" + (System.console() != null));");
        Running running = box.onTerminal("""
                $SALVO Console.java; set -m; trap : INT
                $SALVO Wait.java; echo "stopped with $?"; read; fg; echo "ended with $?"
                """);
        assertThat(running.awaitOut("up")).startsWith("console: true\r\nup");
        String state = "grep -q '(stopped)' /proc/" + box.read("pid") + "/status";
        assertThat(ProcessHandle.of(Long.parseLong(box.read("pid")))
                        .flatMap(ProcessHandle::parent)
                        .orElseThrow()
                        .pid())
                .isIn(daemons());

        running.type("\u001a").awaitOut("stopped with 148");
        Running.until(() -> box.shell(state).exitCode() == 0, () -> "the job to stop");
        running.type("\n");
        Running.until(() -> box.shell(state).exitCode() != 0, () -> "the job to go on");
        running.type("\u0003").awaitOut("ended with 130");
    }

    private List<Long> daemons() {
        return box.salvo("--status").exited(0).lines().stream()
                .skip(1)
                .map(row -> Long.parseLong(row.split(" ", -1)[0]))
                .toList();
    }
}
