package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What Salvo adds to JBang scripts: its cache, warm agents, and failures that stay with one job. */
class JBangIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @BeforeEach
    void keepAwayFromTheUsersJBang() {
        sandbox.env("JBANG_DIR", sandbox.path("jbang-home").toString());
    }

    @Test
    void aBuildIsCachedUntilSomethingThatItIncludesChanges() {
        script("Source", "//SOURCES Part.java", "System.out.println(Part.TEXT);");
        sandbox.write("Part.java", "class Part { static final String TEXT = \"part 1\"; }");
        script("Resource", "//FILES note.txt", printResource("note.txt"));
        sandbox.write("note.txt", "note 1");
        script("Globbed", "//FILES more/*.txt", "System.out.println(Globbed.class.getResource(\"b.txt\") != null);");
        sandbox.write("more/a.txt", "");
        script(
                "Variable",
                "//JAVA_OPTIONS -Dword=${env.WORD:none}",
                "System.out.println(System.getProperty(\"word\"));");
        script("Same", "//JAVA 17+", "System.out.println(\"same\");");
        String scripts = " --report report.json -j 1 Source.java Resource.java Globbed.java Variable.java Same.java";
        assertThat(sandbox.shell("$SALVO" + scripts).exited(0).lines())
                .containsExactly("part 1", "note 1", "false", "none", "same");

        sandbox.shell("LOG=-Xlog:class+load:file=loaded-%p.log; _JAVA_OPTIONS=$LOG SALVO_OPTS=$LOG $SALVO" + scripts)
                .exited(0);
        sandbox.shell("grep -q dev.salvo.cli.Main loaded-*.log && ! grep -F dev.jbang loaded-*.log")
                .exited(0);

        sandbox.write("Part.java", "class Part { static final String TEXT = \"part 2\"; }");
        sandbox.write("note.txt", "note 2");
        sandbox.write("more/b.txt", "");
        assertThat(sandbox.shell("$SALVO -e WORD=set" + scripts).exited(0).lines())
                .containsExactly("part 2", "note 2", "true", "set", "same");
        assertThat(sandbox.report().column("cached")).containsExactly("false", "false", "false", "false", "true");
    }

    @Test
    void optionsForTheAppReachTheScriptAndThoseForJBangDoNot() {
        script(
                "Shows",
                "//JAVA 17+",
                "System.out.println(System.getProperty(\"app\") + \" \" + System.getProperty(\"own\"));");
        sandbox.env("JBANG_JAVA_OPTIONS", "-Down=1");

        assertThat(sandbox.env("JBANG_APP_JAVA_OPTIONS", "-ea '-Dapp=a b'")
                        .salvo("Shows.java")
                        .exited(0)
                        .lines())
                .containsExactly("a b null");
        assertThat(sandbox.env("JBANG_APP_JAVA_OPTIONS", null)
                        .salvo("Shows.java")
                        .exited(0)
                        .lines())
                .containsExactly("null null");
    }

    @Test
    void aBuildFileHoldsDirectivesAndItsSourcesAreFoundIfItNamesNone() {
        sandbox.write("p/build.jbang", "// a comment\nJAVA_OPTIONS -Dword=one\n");
        assertThat(sandbox.salvo("p/build.jbang").exited(1).err()).contains("it has no sources");
        sandbox.write("p/src/main/java/App.java", source("App", "", """
                System.out.println(System.getProperty("word") + " " + (App.class.getResource("More.class") != null));"""));
        assertThat(sandbox.salvo("p/build.jbang").exited(0).lines()).containsExactly("one false");

        sandbox.write("p/src/main/java/More.java", "class More {}");
        assertThat(sandbox.salvo("p/build.jbang").exited(0).lines()).containsExactly("one true");

        sandbox.write("p/build.jbang", "SOURCES src/main/java/App.java\nJAVA_OPTIONS -Dword=two\n");
        assertThat(sandbox.salvo("p/build.jbang").exited(0).lines()).containsExactly("two false");
    }

    @Test
    void aPlainScriptLeavesJBangPacked() {
        sandbox.script("Plain", "// DEPS is no directive here\n//TODO nor is this");

        sandbox.salvo("Plain.java").exited(0);

        assertThat(sandbox.cache().resolve("builds")).doesNotExist();
    }

    @Test
    void scriptsOnOneAgentHaveTheirOwnVersionsAndStateOfALibrary() {
        MavenRepository repository = new MavenRepository(sandbox);
        for (String version : List.of("1", "2")) {
            repository.greeting(version);
            script(
                    "V" + version,
                    "//REPOS r=" + repository.url() + "\n//DEPS demo:greeting:" + version,
                    "System.out.println(demo.Greeting.text());");
        }

        Ended ended = sandbox.salvo("-j", "1", "--report", "report.json", "V1.java", "V2.java", "V1.java")
                .exited(0);

        assertThat(ended.lines()).containsExactly("greeting 1 call 1", "greeting 2 call 1", "greeting 1 call 1");
        assertThat(Set.copyOf(sandbox.report().column("pid"))).hasSize(1);
    }

    @Test
    void commonLibrariesAreRightTheSecondTime() {
        List<String> command = new ArrayList<>(List.of("-j", "1", "--report", "report.json"));
        for (String name : List.of("Picocli", "Slf4j", "H2", "Jackson", "Log4j")) {
            String script = Sandbox.PROJECT
                    .resolve("it-tests/src/test/resources/jbang/common/Uses" + name + ".java")
                    .toString();
            command.addAll(List.of(script, script));
        }

        Ended ended = sandbox.salvo(command.toArray(String[]::new)).exited(0);

        assertThat(ended.lines())
                .containsExactly(
                        Stream.of("{\"count\":5}", "INFO demo - by slf4j", "rows: 1", "{\"x\":1}", "ERROR by log4j")
                                .flatMap(line -> Stream.of(line, line))
                                .toArray(String[]::new));
        assertThat(sandbox.report().column("isolation")).containsOnly("exclusive");
        assertThat(Set.copyOf(sandbox.report().column("pid").subList(0, 5))).hasSize(1);
    }

    @Test
    void aScriptThatCannotBeBuiltFailsAloneAndSaysWhy() {
        MavenRepository repository = new MavenRepository(sandbox);
        repository.greeting("1");
        script("Unresolved", "//REPOS r=" + repository.url() + "\n//DEPS demo:greeting:1 demo:absent:7", "");
        script("Broken", "//JAVA 17+", "int x = \"\";");
        script("Future", "//JAVA 999+", "");
        script("Incomplete", "//FILES gone.txt", "");
        sandbox.write("Mainless.java", "//JAVA 17+\nclass Mainless {}");
        script("Misspelt", "//DEPS gson", "");
        sandbox.write("junk.jar", "junk");
        script("Prose", "// A note:\n//FILES are closed at the end", "");
        script("Options", "//JAVA_OPTIONS may be needed", "");
        script("Fine", "//JAVA 17+", "System.out.println(\"fine\");");

        Ended ended = sandbox.shell(
                "$SALVO -q --report report.json Unresolved.java Broken.java Future.java Incomplete.java Mainless.java"
                        + " Misspelt.java junk.jar Prose.java Options.java Fine.java");

        assertThat(ended.exited(1).lines()).containsExactly("fine");
        assertThat(ended.err())
                .contains("Broken.java:3: error: incompatible types", "gone.txt", "demo:absent:7")
                .doesNotContain("\tat ");
        List<String> reasons = sandbox.report().column("reason");
        assertThat(reasons.get(0)).startsWith("cannot resolve demo:absent:7: ");
        assertThat(reasons.get(1)).isEqualTo("did not compile");
        assertThat(reasons.get(2))
                .startsWith("Future.java needs Java 999 or newer (//JAVA 999+); found ")
                .contains(Sandbox.JDK.getFileName().toString());
        assertThat(reasons.get(3)).contains("gone.txt");
        assertThat(reasons.get(4)).contains("no main method");
        assertThat(reasons.get(5)).contains("neither a Maven coordinate nor a file");
        assertThat(reasons.get(6)).contains("junk.jar is not a jar");
        assertThat(reasons.get(7))
                .endsWith("Line 2 of Prose.java, \"//FILES are closed at the end\", was read as a JBang directive."
                        + " If it is a comment, put a space after the slashes.");
        assertThat(reasons.get(8)).contains("Line 1 of Options.java");
    }

    @Test
    void scriptsTheirSourcesAndCatalogsAreReadAsEditorsSaveThem() {
        Charset windows = Charset.forName("windows-1252");
        String print = "System.out.println(\"é\" + Part.TEXT);";
        sandbox.write("Part.java", "class Part { static String TEXT = \"€\"; }".getBytes(windows));
        sandbox.write("Marked.java", "\uFEFF" + source("Marked", "//SOURCES Part.java", print));
        sandbox.write("Wide.java", source("Wide", "//SOURCES Part.java", print).getBytes(UTF_16));
        sandbox.write(
                "Upper.JAVA",
                source("Upper", "//SOURCES Part.java", print)
                        .replace("\n", "\r\n")
                        .getBytes(windows));
        sandbox.write("upper.JSH", ("//SOURCES Part.java\n" + print).getBytes(UTF_16));
        sandbox.write("plain.JSH", "println(\"é€\")");
        sandbox.write("jbang-catalog.json", """
                {"aliases": {"café": {"script-ref": "Wide.java"}}}""".getBytes(UTF_16));

        Ended ended = sandbox.shell("$SALVO -j1 Marked.java Upper.JAVA upper.JSH plain.JSH 'jbang:caf*'");

        assertThat(ended.exited(0).lines()).hasSize(5).containsOnly("é€");
    }

    @Test
    void theBuildIntegrationOfASourceDependencyRunsEveryTime() {
        sandbox.write("hooks.txt", "Hook\n");
        sandbox.write("Hook.java", """
                //FILES META-INF/jbang-integration.list=hooks.txt
                import java.nio.file.Path;
                import java.util.*;
                public class Hook {
                    public static Map<String, Object> postBuild(
                            Path classes, Path pom, List<?> repos, List<?> deps, List<?> comments, boolean image) {
                        return Map.of("java-args", List.of("-Dmode=hooked"));
                    }
                }""");
        script("App", "//DEPS Hook.java", "System.out.println(System.getProperty(\"mode\"));");

        assertThat(sandbox.salvo("-j1", "App.java", "App.java").exited(0).lines())
                .containsExactly("hooked", "hooked");
    }

    @Test
    void mavenSettingsAreHonouredAndOfflineDownloadsNothing() {
        MavenRepository repository = new MavenRepository(sandbox);
        repository.greeting("1");
        sandbox.env("JBANG_REPO", null).env("JBANG_JAVA_OPTIONS", "-Duser.home=" + sandbox.path("home"));
        sandbox.write("home/.m2/settings.xml", """
                <settings><localRepository>%s</localRepository>
                <mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors></settings>
                """.formatted(sandbox.path("local"), repository.url()));
        script("Mirrored", "//DEPS demo:greeting:1", "System.out.println(demo.Greeting.text());");

        assertThat(sandbox.salvo("--offline", "Mirrored.java").exited(1).err()).contains("demo:greeting:1", "offline");
        assertThat(sandbox.salvo("Mirrored.java").exited(0).lines()).containsExactly("greeting 1 call 1");
        assertThat(sandbox.path("local/demo/greeting/1/greeting-1.jar")).exists();
    }

    @Test
    void oneRunHoldsAgentsOnSeveralJdks() throws IOException {
        Map<String, Path> jdks = new TreeMap<>();
        for (File home : Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
            Path release = home.toPath().resolve("release");
            Matcher version = Pattern.compile("JAVA_VERSION=\"(\\d+)")
                    .matcher(Files.exists(release) ? Files.readString(release) : "");
            if (version.find() && Integer.parseInt(version.group(1)) >= 17 && new File(home, "bin/javac").exists()) {
                jdks.put(version.group(1), home.toPath());
            }
        }
        assumeTrue(jdks.size() > 1, "this needs two JDKs");
        jdks.keySet()
                .forEach(version -> script(
                        "On" + version, "//JAVA " + version, "System.out.println(Runtime.version().feature());"));

        Ended ended = sandbox.salvo("--ordered", "--report", "report.json", ".").exited(0);

        assertThat(ended.lines()).containsExactlyElementsOf(jdks.keySet());
        assertThat(sandbox.report().column("isolation")).doesNotContain("fresh");
    }

    @Test
    void aJarThatIsRewrittenShowsItsNewResourcesOnTheSameAgent() {
        MavenRepository repository = new MavenRepository(sandbox);
        String reader = source(
                "Reads",
                "",
                "System.out.println(new String(Reads.class.getResource(\"note\").openStream().readAllBytes()));");
        repository.jar("app.jar", Map.of("Reads.java", reader, "note", "old"), "--main-class", "Reads");
        repository.jar("next.jar", Map.of("Reads.java", reader, "note", "new"), "--main-class", "Reads");

        Ended ended = sandbox.salvo("-j", "1", "app.jar", "sh:mv next.jar app.jar", "app.jar")
                .exited(0);

        assertThat(ended.lines()).containsExactly("old", "new");
    }

    @Test
    void processesThatShareAnEmptyCacheAllSucceed() {
        MavenRepository repository = new MavenRepository(sandbox);
        repository.greeting("1");
        for (String name : List.of("A", "B")) {
            script(
                    name,
                    "//REPOS r=" + repository.url() + "\n//DEPS demo:greeting:1",
                    "System.out.println(demo.Greeting.text());");
        }

        List<Running> runs = Stream.generate(() -> sandbox.start("-j", "2", "A.java", "B.java"))
                .limit(3)
                .toList();

        runs.forEach(run ->
                assertThat(run.finish().exited(0).lines()).containsExactly("greeting 1 call 1", "greeting 1 call 1"));
    }

    @Test
    void anotherUserRunsAScriptButGainsNoFileByIt() throws IOException {
        assumeTrue("root".equals(System.getProperty("user.name")), "this needs root");
        MavenRepository repository = new MavenRepository(sandbox);
        repository.greeting("1");
        script(
                "Guest",
                "//REPOS r=" + repository.url() + "\n//DEPS demo:greeting:1",
                "System.out.println(demo.Greeting.text());");
        script("Nosy", "//FILES private.txt", printResource("private.txt"));
        Files.setPosixFilePermissions(
                sandbox.write("private.txt", "private"), PosixFilePermissions.fromString("rw-------"));
        Files.setPosixFilePermissions(sandbox.folder().getParent(), PosixFilePermissions.fromString("rwxr-xr-x"));

        Ended ended = sandbox.salvo("--uid", "65534", "Guest.java", "Nosy.java").exited(1);

        assertThat(ended.lines()).containsExactly("greeting 1 call 1");
        assertThat(ended.err()).contains("uid 65534 cannot read " + sandbox.path("private.txt"));
    }

    private void script(String name, String directives, String statements) {
        sandbox.write(name + ".java", source(name, directives, statements));
    }

    static String source(String name, String directives, String statements) {
        return "%s\nclass %s { public static void main(String[] args) throws Exception {\n%s\n} }\n"
                .formatted(directives, name, statements);
    }

    private static String printResource(String name) {
        return "System.out.println(new String(Thread.currentThread().getContextClassLoader().getResourceAsStream(\""
                + name + "\").readAllBytes()));";
    }
}
