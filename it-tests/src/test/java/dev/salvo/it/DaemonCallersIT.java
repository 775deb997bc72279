package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One daemon serves callers with different folders, variables and JDKs, and each gets only its own. */
class DaemonCallersIT {
    /** Prints its process id, and then each view that a script has of its folder and of a variable. */
    private static final String WHERE = """
            System.out.println(pid());
            System.out.println(String.join(" ",
                    System.getProperty("user.dir"),
                    new File("mine").getAbsolutePath(),
                    Path.of("mine").toAbsolutePath().toString(),
                    new String(new FileInputStream("mine").readAllBytes()),
                    Files.readString(Path.of("mine")),
                    System.getenv("WHO"),
                    new String(new ProcessBuilder("tool").start().getInputStream().readAllBytes()).strip()));""";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeEach
    void askForTheDaemon() {
        box.env("SALVO_DAEMON", "true");
        box.script("Pid", "System.out.println(pid());");
    }

    @Test
    void oneAgentFollowsItsCallersFromFolderToFolder() {
        box.script("Where", WHERE);
        List<String> callers = List.of("a", "b é", "a");
        callers.forEach(this::makeFolder);

        List<List<String>> outputs = callers.stream()
                .map(name -> box.shell(as(name) + "\"$SALVO\" ../Where.java")
                        .exited(0)
                        .lines())
                .toList();

        assertThat(outputs)
                .extracting(lines -> lines.get(0))
                .containsOnly(outputs.get(0).get(0));
        assertThat(outputs)
                .extracting(lines -> lines.get(1))
                .containsExactlyElementsOf(callers.stream().map(this::viewOf).toList());
    }

    @Test
    void anAgentLeavesAFolderThatHasBeenDeleted() {
        List<String> agents = box.shell("""
                mkdir gone; (cd gone; "$SALVO" ../Pid.java); rmdir gone
                "$SALVO" Pid.java""").exited(0).lines();

        assertThat(agents).containsExactly(agents.get(0), agents.get(0));
    }

    @Test
    void overlappingCommandsNeverSeeEachOthersFilesOrVariables() {
        int callers = 4;
        int turns = 4;
        // In each turn, every command waits until all are running.
        box.script("Where", """
                Path met = Files.createDirectories(Path.of("..", "met" + args[0]));
                touch(met + "/" + System.getenv("WHO"));
                while (met.toFile().list().length < %d) Thread.sleep(5);
                """.formatted(callers) + WHERE);
        List<String> names =
                IntStream.range(0, callers).mapToObj(number -> "c" + number).toList();
        StringBuilder commands = new StringBuilder();
        for (String name : names) {
            makeFolder(name);
            box.write(name + "/list", "../Where.java\n");
            commands.append(
                    "(%s for turn in $(seq %d); do \"$SALVO\" @list --report r.json --results out -- $turn; done >seen) &\n"
                            .formatted(as(name), turns));
        }

        box.shell(commands + "wait").exited(0);

        for (String name : names) {
            List<String> views = box.read(name + "/seen")
                    .lines()
                    .filter(line -> line.contains(" "))
                    .toList();
            assertThat(views).hasSize(turns).containsOnly(viewOf(name));
            assertThat(box.read(name + "/out/0.out")).contains(viewOf(name));
            assertThat(Report.parse(box.read(name + "/r.json")).column("status"))
                    .containsExactly("passed");
        }
        assertThat(box.salvo("--status").lines()).hasSize(2);
    }

    @Test
    void aJBangScriptIsBuiltOnceForAllFoldersUnlessItsBuildUsesTheFolder() {
        box.write("Same.java", JBangIT.source("Same", "//JAVA 17+", "System.out.println(\"same\");"));
        box.write(
                "Named.java",
                JBangIT.source(
                        "Named", "//JAVA_OPTIONS -Dat=${user.dir}", "System.out.println(System.getProperty(\"at\"));"));
        box.write("Near.java", JBangIT.source("Near", "//JAVA 17+", "System.out.println(Helper.name());"));
        box.write(
                "Opts.java",
                JBangIT.source("Opts", "//COMPILE_OPTIONS -sourcepath lib", "System.out.println(Far.NAME);"));
        List<String> cached = new ArrayList<>();

        for (String name : List.of("a", "b", "a")) {
            box.write(name + "/Helper.java", "class Helper { static String name() { return \"" + name + "\"; } }");
            box.write(name + "/lib/Far.java", "class Far { static final String NAME = \"" + name + "\"; }");
            Ended ended = box.shell("cd " + name
                    + "; $SALVO -j 1 --report ../report.json ../Same.java ../Named.java ../Near.java ../Opts.java");
            assertThat(ended.exited(0).lines())
                    .containsExactly("same", box.path(name).toString(), name, name);
            cached.add(String.join(" ", box.report().column("cached")));
        }

        assertThat(cached).containsExactly("false false false false", "true false false false", "true true true true");
    }

    @Test
    void aVariableThatAJvmReadsOnceGetsAnotherAgentOfTheSameDaemon() {
        box.script("Zone", "System.out.println(pid() + \" \" + TimeZone.getDefault().getID());");

        List<String> lines = box.shell("""
                TZ=Asia/Tokyo "$SALVO" Zone.java
                TZ=Europe/Paris "$SALVO" Zone.java
                TZ=Asia/Tokyo NEW=1 "$SALVO" Zone.java
                TZ=Asia/Tokyo "$SALVO" --prefix time --timestamp-format xxx sh:echo""").exited(0).lines();

        assertThat(lines.get(0)).endsWith(" Asia/Tokyo").isEqualTo(lines.get(2));
        assertThat(lines.get(1)).endsWith(" Europe/Paris");
        assertThat(lines.get(3)).startsWith("[+09:00]");
        assertThat(box.salvo("--status").lines()).hasSize(2);
    }

    @Test
    void anAgentThatCannotSpellItsNewFolderIsReplaced() {
        box.script("Dir", "System.out.println(System.getProperty(\"user.dir\"));");

        List<String> lines = box.env("LC_ALL", "C").shell("""
                mkdir é; "$SALVO" Dir.java; cd é; "$SALVO" ../Dir.java
                "$JAVA_HOME/bin/java" "${PWD%/*}/Dir.java"; cd ..; "$SALVO" Dir.java""").lines();

        assertThat(lines)
                .containsExactly(
                        box.folder().toString(),
                        lines.get(2),
                        lines.get(2),
                        box.folder().toString());
    }

    @Test
    void aCallerWithAnotherJdkGetsThatJdkFromTheSameDaemon() {
        box.script("Home", "System.out.println(System.getProperty(\"java.home\"));");

        Ended ended = box.shell("""
                mkdir jdk shim shim/bin copy copy/lib
                cp -R "${SALVO%/*}" copy/bin && cp "${SALVO%/*}"/../lib/*.* copy/lib
                # With no class-data archives, which would take a while to make.
                touch copy/lib/class-data
                for part in bin conf lib release; do cp -RL "$JAVA_HOME/$part" jdk 2>/dev/null; done
                printf '#!/bin/sh\\nexec "%s/bin/java" "$@"\\n' "$JAVA_HOME" >shim/bin/java; chmod +x shim/bin/java
                copy/bin/salvo Home.java
                JAVA_HOME=jdk copy/bin/salvo Home.java
                JAVA_HOME=$PWD/shim copy/bin/salvo -v Home.java""").exited(0);

        assertThat(ended.lines().get(1))
                .isEqualTo(box.path("jdk").toString())
                .isNotEqualTo(ended.lines().get(0));
        assertThat(ended.err()).containsOnlyOnce("running without the daemon").contains("may pick another JDK");
        assertThat(box.salvo("--status").lines()).hasSize(2);
    }

    @Test
    void aVariableThatIsNotTextReachesTheJobWithoutTheDaemon() {
        Ended ended = box.shell("RAW=$(printf '\\377') \"$SALVO\" -v 'sh:printf %s \"$RAW\" | od -An -tx1'")
                .exited(0);

        assertThat(ended.out().strip()).isEqualTo("ff");
        assertThat(ended.err()).contains("one of its variables is not text");
    }

    @Test
    void theLogTellsOfCommandsButOfNoValueAndACrashIsNamed() {
        box.shell("SECRET=hunter2 \"$SALVO\" -e OTHER=hunter2 'sh:exit 3'").exited(3);
        Running client = box.env("SECRET", "hunter2")
                .launch(List.of("sh", "-c", "exec $SALVO 'sh:echo $PPID up; exec sleep 600' </dev/null"));
        Running.signal("SEGV", Long.parseLong(client.awaitOut("up").split(" ", -1)[0]));

        String message = client.finish().exited(2).err().strip();

        String log = message.replaceFirst(".* Its log is (.*), and its JVM has written .*", "$1");
        assertThat(box.read(log)).contains("started, on Java", "in " + box.folder() + " has exited with 3");
        assertThat(box.read(message.replaceFirst(".* has written ", ""))).contains("SIGSEGV");
        box.shell("grep -r -D skip hunter2 " + box.runtimeFolder()).exited(1);
    }

    @Test
    void statusFindsADaemonThatWasStartedWithOtherVariables() {
        List<String> lines =
                box.env("SALVO_DAEMON_DIR", null).shell("""
                mkdir session other
                XDG_RUNTIME_DIR=$PWD/other "$SALVO" 'sh:echo $PPID'
                XDG_RUNTIME_DIR=$PWD/session TMPDIR=$PWD/other "$SALVO" --status""").exited(0).lines();

        assertThat(lines)
                .filteredOn(line -> line.startsWith(lines.get(0) + " "))
                .hasSize(1);
    }

    @Test
    void aChosenFolderIsCreatedAndKeepsItsDaemonApart() {
        box.env("SALVO_DAEMON_DIR", "new/folder").salvo("sh:true").exited(0);

        assertThat(box.salvo("--status").out()).hasLineCount(2).contains(box.path("new/folder") + "/");
        assertThat(box.env("SALVO_DAEMON_DIR", "other").salvo("--stop").out()).isEqualTo("no daemon is running\n");
    }

    @Test
    void aPoolServesOnlyItsOwnTemporaryFolderAndOnlyWhileThatLasts() {
        List<String> agents = box.shell("""
                mkdir tmp; TMPDIR=$PWD/tmp "$SALVO" Pid.java
                "$SALVO" Pid.java
                rm -r tmp; mkdir tmp; TMPDIR=$PWD/tmp "$SALVO" Pid.java""").exited(0).lines();

        assertThat(Set.copyOf(agents)).hasSize(3);
    }

    private void makeFolder(String name) {
        box.write(name + "/mine", "of " + name);
        box.write(name + "/bin/tool", "#!/bin/sh\necho \"tool of " + name + " $WHO $(pwd -P)\"")
                .toFile()
                .setExecutable(true);
    }

    private static String as(String name) {
        return "cd '" + name + "'; export WHO='" + name + "' PATH=\"$PWD/bin:$PATH\"; ";
    }

    private String viewOf(String name) {
        return "%1$s %1$s/mine %1$s/mine of %2$s of %2$s %2$s tool of %2$s %2$s %1$s".formatted(box.path(name), name);
    }
}
