package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A run of many scripts has an agent that only compiles. */
class CompilerIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeEach
    void writeManyScripts() {
        for (int i = 0; i < 8; i++) {
            box.script("S" + i, "System.out.print(" + i + ");");
        }
    }

    @Test
    void everyKindOfOutcomeReachesTheAgentThatRunsTheScript() {
        box.script("T0", "int wrong = \"\";");
        box.script("T1", "Locale.setDefault(Locale.ROOT); System.out.print(\" alone\");");
        box.script("T2", "System.out.print(\" fresh\".intern());");
        box.write("T3.jsh", "System.out.print(\" snippet\")");
        for (String options : List.of("--no-cache", "--workers=1", "--workers=1 -j3")) {
            Ended ended = box.shell("\"$SALVO\" --ordered --report report.json " + options + " .");
            assertThat(ended.exited(1).out()).isEqualTo("01234567 alone fresh snippet");
            assertThat(ended.err()).contains("T0.java:6: error: incompatible types", "T0 failed: did not compile");
            assertThat(box.report().column("cached").subList(0, 8))
                    .containsOnly(Boolean.toString(options.contains("-j3")));
        }
    }

    @Test
    void aScriptThatWasCompiledAheadAndThenChangedIsCompiledAnew() {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Runtime.getRuntime().availableProcessors() > 1, "no core would be idle");
        box.script("S0", """
        var cache = new File(System.getenv("SALVO_CACHE_DIR"), "compiled");
        while (cache.list((folder, name) -> name.endsWith(".early")).length < 7) Thread.sleep(5);
        Files.writeString(Path.of("S5.java"), Files.readString(Path.of("S5.java")).replace("print(5)", "print(-5)"));""");

        Ended ended = box.salvo("-j", "1", "--ordered", "--report", "report.json", ".");

        assertThat(ended.exited(0).out()).isEqualTo("1234-567");
        assertThat(box.report().column("cached")).containsOnly("false");
    }

    @Test
    void aWarningIsNotSpentByTheScriptThatFirstEarnsIt() {
        for (int i = 0; i < 2; i++) {
            box.script("W" + i, "new ArrayList().add(new Date(" + i + ", 1, 1)); new Integer(1);");
        }
        String underJava = box.shell("for w in W0 W1; do \"$JAVA_HOME/bin/java\" ./$w.java; done")
                .err();
        assertThat(underJava).contains("W0.java", "W1.java");
        assertThat(box.salvo("--ordered", "--workers", "1", ".").exited(0).err())
                .isEqualTo(underJava);
    }

    @Test
    void aCompilerThatCannotStartCostsNoJob() {
        box.withoutDaemon();
        Running salvo = box.start("--ordered", "--jvm-option=-XX:+PauseAtStartup", ".");
        Set<Long> killed = new HashSet<>();
        Running.until(
                () -> {
                    salvo.handle().children().forEach(child -> {
                        if (isCompiler(child) && child.destroyForcibly()) {
                            killed.add(child.pid());
                        } else if (!isCompiler(child)) {
                            box.path("vm.paused." + child.pid()).toFile().delete();
                        }
                    });
                    return !salvo.handle().isAlive();
                },
                () -> "the end of the run");
        assertThat(salvo.finish().exited(0).out()).isEqualTo("01234567");
        assertThat(killed).isNotEmpty();
    }

    @Test
    void theScriptsLimitOnTheHeapDoesNotStarveTheCompiler() {
        for (int i = 0; i < 8; i++) {
            box.write("jsh/" + i + ".jsh", "System.out.print(args.length + " + i + ")");
        }
        Ended ended = box.salvo("--ordered", "-j", "all", "--jvm-option=-Xmx32m", "--report", "report.json", "jsh");
        assertThat(ended.exited(0).out()).isEqualTo("01234567");
        assertThat(box.report().column("isolation")).doesNotContain("fresh");
    }

    @Test
    void theCompilerRunsNoScriptAndItsDeathCostsNoJob() throws Exception {
        box.withoutDaemon();
        box.script("S0", "touch(\"started\"); await(\"killed\"); System.out.print(0);");
        Running salvo = box.start("--ordered", "--workers", "1", "--report", "report.json", ".");
        box.awaitFile("started");
        List<ProcessHandle> compilers =
                salvo.handle().children().filter(CompilerIT::isCompiler).toList();
        assertThat(compilers).hasSize(1);
        compilers.get(0).destroyForcibly();
        box.write("killed", "");

        assertThat(salvo.finish().exited(0).out()).isEqualTo("01234567");
        assertThat(Set.copyOf(box.report().column("pid")))
                .hasSize(1)
                .doesNotContain(Long.toString(compilers.get(0).pid()));
    }

    /** Goes by an option that the coordinator lacks, since a child shows its parent's command line until it has started. */
    private static boolean isCompiler(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains("MaxNewSize=32m");
    }

    @Test
    void aScriptThatCompilesWithoutEndFailsAloneAtALimitOfItsOwn() {
        // Inference tries each of these calls anew for each one around it.
        String endless = "class Slow { static <T> T call(java.util.function.Function<T, T> f) { return null; }"
                + " Object value = "
                + IntStream.range(0, 40)
                        .mapToObj(i -> "call(x" + i + " -> { if (x" + i + " == null) return null; return ")
                        .collect(Collectors.joining())
                + "null" + "; })".repeat(40) + "; }";
        box.salvo(".").exited(0);
        box.write("R0.java", endless);
        box.write("R1.jsh", endless);
        box.write("R2.java", "//JAVA 17+\n" + endless);

        Ended ended = box.env("SALVO_COMPILE_TIMEOUT", "1s").salvo("-j3", "--ordered", "--report", "report.json", ".");

        assertThat(ended.exited(1).out()).isEqualTo("01234567");
        assertThat(box.report().column("reason").subList(0, 3))
                .allMatch(reason ->
                        reason.startsWith("did not compile within the 1 s that SALVO_COMPILE_TIMEOUT allows"));
    }
}
