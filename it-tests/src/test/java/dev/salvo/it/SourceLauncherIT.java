package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Rules of {@code java} that depend on the files around a script, or on the release. */
class SourceLauncherIT {
    private static final String JAVA = "\"$JAVA_HOME/bin/java\" ";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void wildcardsInTheClassPathAreExpandedAndAShebangScriptHasNone() {
        new MavenRepository(box).jar("lib.jar", Map.of("note", ""));
        box.shell("mkdir lib none && for name in b.jar a.JAR c.zip; do cp lib.jar lib/$name; done")
                .exited(0);
        box.script("A", "System.out.println(System.getProperty(\"java.class.path\"));");
        box.write("tool", "#!/usr/bin/java --source 17\n" + box.read("A.java"));
        box.write("B.JAVA", box.read("A.java"));

        assertThat(warm("-cp 'lib/*:none/*:x' A.java"))
                .isEqualTo(box.shell(JAVA + "-cp 'lib/*:none/*:x' A.java").out())
                .contains("lib/b.jar");
        assertThat(warm("tool B.JAVA"))
                .isEqualTo(box.shell(JAVA + "--source 17 tool").exited(0).out().repeat(2));
    }

    @Test
    void filesBesideAScriptAreFoundInTheReleasesThatLookForThem() {
        box.write("root/top.txt", "");
        box.write("root/tools/near.txt", "");
        box.write("root/tools/Later.java", "package tools; class Later {}");
        box.write("root/tools/Tool.java", """
                package tools;
                class Tool { public static void main(String[] args) {
                    for (String name : new String[] {"near.txt", "/top.txt", "../top.txt", "/tools/", "/top.txt/", "no"}) {
                        System.out.println(Tool.class.getResource(name));
                    }
                    try {
                        System.out.println(Tool.class.getClassLoader().loadClass("tools.Later"));
                    } catch (ClassNotFoundException e) {
                        System.out.println("absent");
                    }
                } }""");

        assertThat(warm("-cp none root/tools/Tool.java"))
                .isEqualTo(box.shell(JAVA + "-cp none root/tools/Tool.java")
                        .exited(0)
                        .out())
                .contains(Sandbox.release() >= 22 ? "root/tools/near.txt" : "absent");
    }

    @Test
    void eachScriptGetsTheWarningThatTheJdkGivesOnce() {
        assumeTrue(Sandbox.release() >= 24, "earlier releases give no such warning");
        new MavenRepository(box).jar("lib.jar", Map.of("Library.java", """
                public class Library {
                    final Object value = null;
                    public static void use() throws Exception {
                        var field = Library.class.getDeclaredField("value");
                        field.setAccessible(true);
                        field.set(new Library(), "");
                        try {
                            System.loadLibrary("absent");
                        } catch (UnsatisfiedLinkError expected) {
                        }
                    }
                }"""));
        box.script("A", "Library.use(); System.err.println(\"after\");");
        String underJava = box.shell(JAVA + "-cp lib.jar A.java").exited(0).err();

        Ended ended = box.salvo("-j1", "--report", "report.json", "-cp", "lib.jar", "A.java", "A.java");

        assertThat(ended.exited(0).err().replaceAll("@\\w+", ""))
                .isEqualTo(underJava.replaceAll("@\\w+", "").repeat(2))
                .startsWith("WARNING");
        assertThat(box.report().column("pid").stream().distinct()).hasSize(1);
    }

    private String warm(String arguments) {
        Ended ended = box.shell("$SALVO -j1 --report report.json " + arguments).exited(0);
        assertThat(box.report().column("isolation")).containsOnly("exclusive");
        return ended.out();
    }
}
