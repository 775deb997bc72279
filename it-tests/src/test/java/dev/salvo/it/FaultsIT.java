package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.Message;
import java.io.File;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsIT {
    private static final String CHILD =
            "System.out.println(new ProcessBuilder(\"sleep\", \"600\").start().pid() + \" \" + pid() + \" ready\");";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aKilledAgentFailsTheJobsThatSharedItAndTheRestRunOnAnother() {
        box.script(
                "Wait",
                "Files.writeString(Path.of(args[0]), \"x\", StandardOpenOption.CREATE, StandardOpenOption.APPEND); System.out.println(pid() + \" \" + args[0]); if (!args[0].equals(\"c\")) hang();");
        Running running =
                box.start("--workers", "1", "-j", "2", "--report", "report.json", "Wait.java", ":::", "a", "b", "c");
        running.awaitOut(" a\n");
        Running.signal("KILL", pids(running.awaitOut(" b\n")).get(0));
        running.finish().exited(137);
        assertThat(box.report().column("signal")).containsExactly("SIGKILL", "SIGKILL", null);
        assertThat(box.report().column("reason").get(1))
                .isEqualTo("the agent that it shared with 1 other job died of SIGKILL");
        assertThat(box.read("a") + box.read("b") + box.read("c")).isEqualTo("xxx");
    }

    @Test
    void aNativeCrashAndAFullHeapEachFailOneJob() {
        box.write(
                "lib/Crash.java",
                "public class Crash { public static void now() throws Exception { var f = sun.misc.Unsafe.class.getDeclaredField(\"theUnsafe\"); f.setAccessible(true); ((sun.misc.Unsafe) f.get(null)).putAddress(0, 0); } }");
        box.shell("\"$JAVA_HOME/bin/javac\" lib/Crash.java").exited(0);
        box.script("A", "Crash.now();");
        box.script("B", "Object raw = FileDescriptor.out; Crash.now();");
        box.script(
                "C",
                "class Held { static List<long[]> all = new LinkedList<>(); } while (true) Held.all.add(new long[1000]);");
        box.script("D", "System.out.println(new byte[30 << 20].length);");
        Ended ended = box.shell(
                        "ulimit -c 0; $SALVO --workers 1 --class-path lib --jvm-option=-Xmx64m --report report.json .")
                .exited(134);
        assertThat(box.report().column("signal")).containsExactly("SIGABRT", "SIGABRT", null, null);
        assertThat(box.report().column("exitCode")).containsExactly("134", "134", "1", "0");
        assertThat(ended.out()).contains("A fatal error has been detected");
        assertThat(ended.err()).contains("java.lang.OutOfMemoryError", "C failed: ran out of memory");
    }

    /** The agent sends heartbeats while the heap is full, many of them for a script that is not plain. */
    @Test
    void aScriptThatFillsTheHeapAndRecoversPasses() {
        box.script("Fills", """
                class Heap {
                    static Object[] chain;
                    static void fill(int size) { while (true) { Object[] link = new Object[size]; link[0] = chain; chain = link; } }
                }
                System.setProperty("plain", "no");
                // The first round fails at once, and links the handler while there is still room for that.
                int size = Integer.MAX_VALUE;
                for (int round = 0; round < 30; round++) {
                    try { Heap.fill(size); } catch (OutOfMemoryError full) { size = Math.max(1, size >> 10); }
                }
                Heap.chain = null;
                // Under java too, the memory may take a moment to become free.
                while (Heap.chain == null) {
                    try { Heap.chain = new Object[1 << 18]; } catch (OutOfMemoryError notYet) {}
                }
                System.out.println("recovered");""");

        Ended ended = box.salvo("--jvm-option=-Xmx32m", "--report", "report.json", "Fills.java")
                .exited(0);

        assertThat(ended.out()).isEqualTo("recovered\n");
        assertThat(ended.err()).isEmpty();
        assertThat(box.report().column("isolation")).containsExactly("exclusive");
    }

    @Test
    void whereAnAgentCannotStartEachScriptGetsAJvmOfItsOwn() {
        box.script("A", "");
        Ended ended = box.shell(
                        "$SALVO --workers 1 --jvm-option=-XX:+NoSuchOption --report report.json A.java ::: $(seq 10)")
                .exited(1);
        assertThat(ended.err().lines().filter("Unrecognized VM option 'NoSuchOption'"::equals))
                .hasSize(10);
        assertThat(ended.err()).containsOnlyOnce("ran in a JVM of its own, because its agent exited");
    }

    @Test
    void aTimeoutEndsABusyLoopAFrozenAgentAndTheirChildrenButNoNeighbour() {
        box.script("A", CHILD + " while (true) {}");
        box.script("B", "new ProcessBuilder(\"sh\", \"-c\", \"kill -STOP \" + pid()).start(); hang();");
        box.script("C", "System.err.println(\"unharmed\");");
        Ended ended = box.salvo(
                        "--workers",
                        "1",
                        "-j",
                        "3",
                        "--timeout",
                        "3s",
                        "--kill-timeout",
                        "200",
                        "--report",
                        "report.json",
                        ".")
                .exited(124);
        assertThat(box.report().column("status")).containsExactly("timed-out", "timed-out", "passed");
        assertThat(pids(ended.out())).hasSize(2).noneMatch(Running::isRunning);
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalRunsHooksAndStillWritesHeldOutputAndTheReport(String signal, int exitCode) {
        box.script(
                "A",
                "Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(\"hook\"))); " + CHILD
                        + " hang();");
        box.script("B", "System.out.println(\"held\"); touch(\"b\"); hang();");
        box.script("C", "");
        // A test runner in the background has SIGINT ignored, and its children would too.
        Running running = box.launch(List.of(
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                Sandbox.SALVO.toString(),
                "--workers",
                "2",
                "--ordered",
                "--teardown",
                "echo last",
                "--report",
                "report.json",
                "."));
        List<Long> pids = pids(running.awaitOut("ready"));
        box.awaitFile("b");
        running.signal(signal);
        assertThat(running.finish().exited(exitCode).out()).endsWith("ready\nhook\nheld\nlast\n");
        assertThat(box.report().column("status")).containsExactly("killed", "killed", "skipped");
        assertThat(pids).noneMatch(Running::isRunning);
    }

    @Test
    void signalsReachAJobAfterTheShellThatSendsThemHasDied() {
        Running running = box.start("sh:trap 'echo caught; exit' TERM; echo $PPID up; while :; do sleep 0.02; done");
        ProcessHandle salvo =
                ProcessHandle.of(pids(running.awaitOut("up")).get(0)).orElseThrow();
        Supplier<Optional<ProcessHandle>> shell = () -> salvo.children()
                .filter(child ->
                        List.of(child.info().arguments().orElse(new String[0])).contains("salvo-supervisor"))
                .findAny();
        Running.until(() -> shell.get().isPresent(), () -> "the supervisor's shell");
        ProcessHandle killed = shell.get().orElseThrow();
        killed.destroyForcibly();
        killed.onExit().join();

        running.signal("TERM");

        assertThat(running.finish().exited(143).out()).endsWith("caught\n");
    }

    @Test
    void aSecondSignalKillsAtOnce() {
        box.script(
                "A",
                "Runtime.getRuntime().addShutdownHook(new Thread(() -> { System.out.println(\"stuck\"); while (true) {} })); "
                        + CHILD + " hang();");
        Running running = box.start("--kill-timeout", "10m", "A.java");
        List<Long> pids = pids(running.awaitOut("ready"));
        running.signal("TERM");
        running.awaitOut("stuck");
        running.signal("TERM");
        running.finish().exited(143);
        pids.forEach(Running::awaitGone);
    }

    @Test
    void whenSalvoIsKilledEverythingItStartedGoesAwayByItself() {
        box.script("A", CHILD + " hang();");
        Running running = box.env("TMPDIR", box.folder().toString())
                .start("-j", "2", "A.java", "sh:sleep 600 & echo $! $$ set; wait");
        running.awaitOut("set");
        List<Long> pids = pids(running.awaitOut("ready"));
        running.signal("KILL");
        assertThat(pids).hasSize(4).allSatisfy(Running::awaitGone);
        Running.until(() -> box.folder().toFile().list().length == 1, () -> "the scratch folder to go");
    }

    @Test
    void aClosedStdoutEndsTheRunQuietlyAndAFullDiskLoudly() {
        box.script("Yes", "while (true) System.out.println(\"y\");");
        Ended closed = box.shell("{ $SALVO --report report.json Yes.java; echo $? >&2; } | head -1");
        assertThat(closed.out() + closed.err()).isEqualTo("y\n141\n");
        assertThat(box.report().column("status")).containsExactly("killed");

        assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
        assertThat(box.shell("$SALVO Yes.java >/dev/full").exited(1).err())
                .isEqualTo("salvo: cannot write the output: No space left on device\n");
        assertThat(box.salvo("--report", "/dev/full", "sh:true").exited(1).err())
                .contains("cannot write /dev/full: No space left");
    }

    @Test
    void aLongTemporaryPathAndAnUnusableCacheDoNoHarm() {
        box.script("A", "System.out.print(1);");
        box.env("TMPDIR", box.write("t".repeat(150) + "/file", "").getParent().toString())
                .env("SALVO_CACHE_DIR", "/dev/null/cache");
        assertThat(box.salvo("A.java").exited(0).out()).isEqualTo("1");
    }

    @Test
    void strangersOnTheSocketAreTurnedAwayAndTheRunGoesOn() throws IOException {
        box.script("A", "System.out.println(\"ready\"); await(\"go\");");
        Running running = box.env("TMPDIR", box.folder().toString()).start("A.java");
        running.awaitOut("ready");
        Path scratch = box.folder().toFile().listFiles(File::isDirectory)[0].toPath();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(scratch)))
                .isEqualTo("rwx------");

        byte[] wrongToken = new Encoder()
                .putBytes(Codec.encode(new Message.Hello(Codec.VERSION, "guess")))
                .toBytes();
        for (byte[] frame : List.of(wrongToken, new byte[] {0x7f, -1, -1, -1}, new byte[] {0, 0, 0, 1, 9})) {
            try (SocketChannel stranger = SocketChannel.open(UnixDomainSocketAddress.of(scratch.resolve("socket")))) {
                stranger.write(ByteBuffer.wrap(frame));
                assertThat(stranger.read(ByteBuffer.allocate(1))).isEqualTo(-1);
            }
        }
        box.write("go", "");
        assertThat(running.finish().exited(0).err()).isEmpty();
    }

    private static List<Long> pids(String output) {
        return Pattern.compile("[0-9]+")
                .matcher(output)
                .results()
                .map(found -> Long.valueOf(found.group()))
                .toList();
    }
}
