package dev.salvo.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs scripts on a copy of the JDK in which private names have changed, as they may in any release. */
class ChangedJdkIT {
    private static final String MODULES = "lib/modules";

    @TempDir
    static Path jdk;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** The class-data archives would bring the old names back. */
    @BeforeAll
    static void copyJdk() throws IOException {
        for (String part : List.of("bin", "conf", "lib")) {
            try (Stream<Path> files = Files.walk(Sandbox.JDK.resolve(part), FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path copy = jdk.resolve(Sandbox.JDK.relativize(file));
                    if (!file.toString().matches(".*(\\.jsa|\\.zip|" + MODULES + ")")) {
                        Files.createDirectories(copy.getParent());
                        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
            }
        }
    }

    @BeforeEach
    void writeScripts() {
        box.script("Plain", "System.out.println(\"plain\");");
        box.script("Pool", """
                System.out.println(java.util.concurrent.Executors.defaultThreadFactory().newThread(() -> {}).getName());""");
        box.write("pool.jsh", """
                println(Executors.defaultThreadFactory().newThread(() -> {}).getName())
                int code() { return 2; }
                IntSupplier later = () -> code();
                int code() { return 3; }
                /exit later.getAsInt()
                """);
    }

    @Test
    void withoutTheCounterOfPoolsOnlyPlainScriptsStayWarm() throws IOException {
        rename(member("poolNumber"));

        Ended ended = salvo("Pool.java Pool.java Plain.java").exited(0);

        assertThat(ended.lines()).containsExactly("pool-1-thread-1", "pool-1-thread-1", "plain");
        assertThat(box.report().column("isolation")).containsExactly("fresh", "fresh", "exclusive");
        assertThat(ended.err())
                .hasLineCount(1)
                .startsWith(
                        "salvo: this JDK has no java.util.concurrent.Executors$DefaultThreadFactory.poolNumber, so");
    }

    @Test
    void aChangeInOneModuleCostsOnlyTheScriptsThatUseIt() throws IOException {
        rename(member("driversInitialized"), type("MetaData"));
        box.script("Jdbc", """
                System.out.println(java.sql.DriverManager.getLoginTimeout());
                java.sql.DriverManager.setLoginTimeout(9);""");
        box.script("Beans", "java.beans.Introspector.decapitalize(\"A\");");

        Ended ended = salvo("Pool.java Jdbc.java Jdbc.java Beans.java").exited(0);

        assertThat(ended.lines()).containsExactly("pool-1-thread-1", "0", "0");
        assertThat(Set.copyOf(box.report().column("pid"))).hasSize(3);
        assertThat(box.report().column("isolationReason").get(3)).contains("this JDK has no java.beans.MetaData");
        assertThat(ended.err()).hasLineCount(1).contains("java.sql.DriverManager.driversInitialized");
    }

    @Test
    void whereNoAgentCanStartEveryKindOfScriptStillRuns() throws IOException {
        rename(member("currentRunningHook"));
        box.write(
                "Built.java",
                JBangIT.source("Built", "//JAVA_OPTIONS -Dn=1", "System.out.println(Integer.getInteger(\"n\"));"));

        Ended ended = salvo("Pool.java Built.java pool.jsh").exited(3);

        assertThat(ended.lines()).containsExactly("pool-1-thread-1", "1", "pool-1-thread-1");
        assertThat(box.report().column("isolation")).containsOnly("fresh");
        assertThat(ended.err()).containsOnlyOnce("this JDK has no java.lang.Shutdown.currentRunningHook");
    }

    /** In a class file, a name follows its length. */
    private static String member(String name) {
        return "\0" + (char) name.length() + name;
    }

    /** In the index of the modules, a name stands between zeros. Changed there, the class is not found. */
    private static String type(String simpleName) {
        return "\0" + simpleName + "\0";
    }

    private static void rename(String... names) throws IOException {
        String image = Files.readString(Sandbox.JDK.resolve(MODULES), ISO_8859_1);
        for (String name : names) {
            assertThat(image.indexOf(name)).as(name).isPositive();
            image = image.replace(name, name.substring(0, 3) + "Z" + name.substring(4));
        }
        Files.writeString(jdk.resolve(MODULES), image, ISO_8859_1);
    }

    /** The launcher is left out, since it would first make class-data archives for this JDK. */
    private Ended salvo(String operands) {
        return box.env("JAVA_HOME", jdk.toString()).shell("""
                "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -cp "${SALVO%/*}/../lib/*" dev.salvo.cli.Main \\
                  --jvm-option=-XX:TieredStopAtLevel=1 --workers 1 --report report.json\s""" + operands);
    }
}
