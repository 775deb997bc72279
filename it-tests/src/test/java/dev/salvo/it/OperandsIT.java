package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Values and placeholders, code without a file, and the scripts of package.json. */
class OperandsIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void listsAreCombinedAndWithoutReplaceBracesAreTextWithAHint() {
        box.write("sizes", "1\r\n2\r\n");
        Ended ended = box.start("--shell", "-g", "echo {}", ":::", "a", "b", "::::+", "sizes", "::::", "-")
                .type("x\ny\n")
                .finish();
        assertThat(ended.exited(0).lines()).containsExactly("{} a 1 x", "{} a 1 y", "{} b 2 x", "{} b 2 y");
        assertThat(ended.err()).hasLineCount(1).contains("add --replace");
    }

    @Test
    void valuesReplacePlaceholdersInScriptsAndCommandsAndStayText() {
        box.script("Show", "System.out.println(List.of(args));");
        String nasty = "d/$(touch pwned) '{%}\n*.txt";
        Ended ended = box.start(
                        "-j1", "-0", "--replace", "Show.java {/.} {#}/{%}", "sh:printf '<%s>' {} {#}", "::::", "-")
                .type(nasty + "\0")
                .finish();
        assertThat(ended.exited(0).out()).isEqualTo("[$(touch pwned) '{%}\n*, 1/1]\n<" + nasty + "><2>");
        assertThat(ended.err()).isEmpty();
        assertThat(box.path("pwned")).doesNotExist();
    }

    @Test
    void aSlotIsTakenAgainOnlyOnceItsJobHasEnded() {
        String firstWaitsForLast = "echo {%}; touch {}; [ {} != a ] || until [ -e c ]; do sleep 0.02; done";
        assertThat(box.salvo("--shell", "-g", "-j2", "--replace", firstWaitsForLast, ":::", "a", "b", "c")
                        .exited(0)
                        .lines())
                .containsExactly("1", "2", "2");
    }

    @Test
    void aFailedJobIsMadeAgainFromItsTemplate() {
        Ended ended =
                box.salvo("--replace", "--report", "report.json", "sh:echo {#} {%}; test -e {}", ":::", ".", "a b");
        assertThat(ended.exited(1).err()).contains("test -e 'a b' failed");
        box.write("a b", "");
        assertThat(box.salvo("--rerun-failed", "report.json").exited(0).out()).isEqualTo("2 1\n");
    }

    @Test
    void snippetsAndJavaFilesNeedNoFileAndAreCachedByTheirText() {
        String source =
                "public class Hi { public static void main(String[] a) { System.out.println(\"hi \" + a[0]); } }";
        for (String cached : new String[] {"false", "true"}) {
            Ended ended = box.start(
                            "-j1", "--report", "report.json", "--code", "println(6 * 7)\n1 / 0", "-", "--", "ada")
                    .type(source)
                    .finish();
            assertThat(ended.exited(1).lines()).containsExactly("42", "hi ada");
            assertThat(ended.err()).startsWith("<code>:2: error: uncaught java.lang.ArithmeticException");
            assertThat(box.report().column("cached")).containsExactly(cached, cached);
        }
    }

    @Test
    void scriptsOfPackageJsonAreNamedAndStartAtOnceAsInConcurrently() {
        box.write("web/package.json", """
                {"scripts": {"watch:js": "", "build": "", "watch:fix": "", "watch:it's; x": ""}}""");
        box.write("bin/npm", "#!/bin/sh\nprintf '<%s>' \"$@\"; touch \"$2\"; until [ -e build ]; do sleep 0.02; done")
                .toFile()
                .setExecutable(true);
        box.env("PATH", box.path("bin") + ":" + System.getenv("PATH"));
        Ended ended = box.salvo(
                "--workers=1", "--cwd", "web", "-g", "-p", "name", "npm:watch:*(!fix)", "npm:build", "--", "-x");
        assertThat(ended.exited(0).lines())
                .containsExactly(
                        "[js] <run><watch:js><--><-x>",
                        "[it's; x] <run><watch:it's; x><--><-x>",
                        "[build] <run><build><--><-x>");
        box.salvo("--cwd", "web", "--shell", "npm:biuld").refused("no script matches biuld", "has watch:js, build");
    }
}
