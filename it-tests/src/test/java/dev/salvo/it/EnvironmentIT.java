package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The user's variables, locale and system tools. */
class EnvironmentIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void theVariablesOfEveryJvmReachTheJobsAndNoJvmOfSalvos() {
        box.env("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Dword='a *'")
                .env("JDK_JAVA_OPTIONS", "-Xmx96m")
                .env("_JAVA_OPTIONS", "-ea");
        String print = """
                System.out.println(System.getProperty("word") + " " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " " + new Object() {}.getClass().desiredAssertionStatus());""";
        box.script("Plain", print);
        box.write("Built.java", JBangIT.source("Built", "//JAVA 17+", print));

        Ended ended = box.salvo(
                        "-j1", "--report", "report.json", "Plain.java", "Built.java", "sh:env | grep JAVA_.*OPT | sort")
                .exited(0);

        assertThat(ended.lines())
                .containsExactly(
                        "a * 96 true",
                        "a * 96 true",
                        "JAVA_TOOL_OPTIONS=-XX:+UseG1GC -Dword='a *'",
                        "JDK_JAVA_OPTIONS=-Xmx96m",
                        "_JAVA_OPTIONS=-ea");
        assertThat(ended.err()).isEmpty();
        assertThat(box.report().column("isolation")).startsWith("exclusive", "exclusive");
    }

    @Test
    void aSourceLevelInTheLaunchersVariableAppliesToSourceFilesAlone() {
        box.env("JDK_JAVA_OPTIONS", "--source " + Sandbox.release() + " --enable-preview");
        box.script("Plain", "System.out.println(System.getProperty(\"jdk.internal.javac.source\"));");
        box.write("Built.java", JBangIT.source("Built", "//JAVA 17+", "System.out.println(\"built\");"));
        box.write("snippet.jsh", "println(\"snippet\")");

        Ended ended = box.salvo("-j2", "--ordered", "Plain.java", "Built.java", "snippet.jsh");

        assertThat(ended.exited(0).lines()).containsExactly("" + Sandbox.release(), "built", "snippet");
    }

    @Test
    void optionsInAFileAreNotTakenForHarmless() {
        box.write("options", "--add-opens=java.base/java.util=ALL-UNNAMED");
        box.script("A", "System.out.print(List.class.getModule().isOpen(\"java.util\", Main.class.getModule()));");

        Ended ended = box.salvo("--jvm-option=-XX:VMOptionsFile=options", "--report", "report.json", "A.java");

        assertThat(ended.exited(0).out()).isEqualTo("true");
        assertThat(box.report().column("isolation")).containsExactly("fresh");
    }

    @Test
    void inTheCLocaleAScriptReadsItsArgumentsAsUnderJava() {
        box.env("LC_ALL", "C").script("A", "System.out.println(args[0].chars().boxed().toList());");
        String accented = "\"$(printf 'caf\\303\\251')\"";

        Ended ended = box.shell("$SALVO -j1 --report report.json A.java ::: a " + accented);

        assertThat(ended.exited(0).out())
                .isEqualTo("[97]\n"
                        + box.shell("\"$JAVA_HOME/bin/java\" A.java " + accented)
                                .exited(0)
                                .out());
        assertThat(box.report().column("isolation")).containsExactly("exclusive", "fresh");
    }

    @Test
    void withOnlyBusyBoxJobsChangeTheirUserAndATimeoutEndsTheirChildren() {
        assumeTrue(
                box.shell("command -v busybox && unshare -m true").exitCode() == 0,
                "this needs BusyBox, and the right to mount");
        box.script("A", "System.out.println(Files.getAttribute(Path.of(\"/proc/self\"), \"unix:uid\"));");
        // The shell is replaced in a private view of the file system.
        box.write("small.sh", """
                busybox=$(command -v busybox)
                mkdir tools && "$busybox" --install -s tools && chmod -R a+rX .. || exit 9
                mount --bind "$busybox" "$(readlink -f /bin/sh)" || exit 9
                PATH=$PWD/tools
                "$SALVO" -j1 --uid 4711 --gid 4712 A.java 'sh:id -G' || exit
                "$SALVO" --timeout 1s 'sh:(sleep 600 & echo $!); sleep 600'
                """);

        List<String> lines = box.shell("unshare -m sh small.sh").exited(124).lines();

        assertThat(lines).hasSize(3).startsWith("4711", "4712");
        Running.awaitGone(Long.parseLong(lines.get(2)));
    }
}
