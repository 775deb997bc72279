package dev.salvo.it;

import static dev.salvo.it.Futures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.Job;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Task;
import dev.salvo.Worker;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The places that a caller's classes can come from, and callers that trust their agents less. */
@Timeout(180)
class CallersIT {

    private static final String PROGRAM = """
            import dev.salvo.*;
            import java.util.List;
            public class Main {
                record Box(int n) implements java.io.Serializable {}
                public static void main(String[] args) {
                    try (Salvo salvo = Salvo.builder().workers(1).build()) {
                        System.out.println(salvo.map(List.of(new Box(2), new Box(3)), box -> new Box(box.n() * box.n())).join());
                    }
                }
            }
            """;
    private static final String PRINTED = "[Box[n=4], Box[n=9]]\n";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    record Parcel(Object contents) implements Serializable {}

    static final class Plain implements Serializable {
        private static final long serialVersionUID = 1L;
    }

    static final class Hooked extends Exception {
        private static final long serialVersionUID = 1L;
        static volatile boolean ran;

        private void readObject(ObjectInputStream in) {
            ran = true;
        }
    }

    @Test
    void aScriptThatSalvoRunsCanCall() {
        sandbox.write("Main.java", PROGRAM);
        assertThat(sandbox.salvo(
                                "--class-path", Sandbox.DISTRIBUTION + "/lib/*", "--report", "report.json", "Main.java")
                        .exited(0)
                        .out())
                .isEqualTo(PRINTED);
        assertThat(sandbox.report().column("isolation")).containsExactly("exclusive");
    }

    @Test
    void aProgramShadedIntoOneJarCanCall() throws IOException {
        Path classes = compile("classes", "Main", PROGRAM);
        Set<String> names = new HashSet<>();
        try (ZipOutputStream shaded = new ZipOutputStream(Files.newOutputStream(sandbox.path("all.jar")));
                DirectoryStream<Path> own = Files.newDirectoryStream(classes, "*.class");
                DirectoryStream<Path> jars =
                        Files.newDirectoryStream(Sandbox.DISTRIBUTION.resolve("lib"), "{runner-a,netty-,asm.}*")) {
            shaded.setLevel(0);
            for (Path file : own) {
                shaded.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, shaded);
            }
            for (Path jar : jars) {
                try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
                    for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                        if (!entry.getName().startsWith("META-INF") && names.add(entry.getName())) {
                            shaded.putNextEntry(new ZipEntry(entry.getName()));
                            in.transferTo(shaded);
                        }
                    }
                }
            }
        }
        assertThat(sandbox.launch(List.of(Sandbox.JDK.resolve("bin/java").toString(), "-cp", "all.jar", "Main"))
                        .finish()
                        .exited(0)
                        .out())
                .isEqualTo(PRINTED);
    }

    @Test
    void classesOfOneNameFromTwoLoadersAreKeptApart() throws Exception {
        String source =
                "public class Twin implements dev.salvo.Task<Object> { public Object call() { return new Twin(); }"
                        + " public String toString() { return \"%s\"; } }";
        try (URLClassLoader left = loaderOf(compile("left", "Twin", source.formatted("left")));
                URLClassLoader right = loaderOf(compile("right", "Twin", source.formatted("right")));
                Salvo salvo = Salvo.builder().workers(1).build()) {
            Task<?> a = (Task<?>) left.loadClass("Twin").getConstructor().newInstance();
            Task<?> b = (Task<?>) right.loadClass("Twin").getConstructor().newInstance();
            assertThat(salvo.map(List.of(a, b, a), twin -> twin + " " + twin.call())
                            .join())
                    .containsExactly("left left", "right right", "left left");
            assertThat(salvo.call(b).join()).hasSameClassAs(b);
            assertThat(failureOf(salvo.call(() -> a + " " + b))).hasMessageContaining("no one class loader");
        }
    }

    @Test
    void agentsOfAnotherUserMaySendOnlyDataAndWhatIsTrusted() {
        assumeTrue("root".equals(System.getProperty("user.name")), "changing the user takes root");
        Salvo.Builder guest = Salvo.builder().workers(1).uid(65534).directory(Path.of("/"));
        try (Salvo salvo = guest.build();
                Salvo trusting = guest.trust(Plain.class.getName()).build()) {
            Parcel data = new Parcel(List.of(
                    1,
                    "a",
                    new ConcurrentHashMap<>(Map.of(TimeUnit.DAYS, Instant.EPOCH)),
                    new HashSet<>(Set.of(new java.math.BigDecimal("1.5")))));
            assertThat(salvo.call(() -> data).join()).isEqualTo(data);
            assertThat(salvo.call(() -> System.getProperty("user.name")).join()).isNotEqualTo("root");
            assertThat(failureOf(salvo.call(() -> Files.readString(Path.of("absent")))))
                    .isInstanceOf(NoSuchFileException.class);

            assertThat(failureOf(salvo.call(() -> new Parcel(new Plain()))))
                    .hasMessageContainingAll(Plain.class.getName(), "trust");
            assertThat(trusting.call(Plain::new).join()).isInstanceOf(Plain.class);
            assertThat(failureOf(salvo.call(() -> {
                        throw new Hooked();
                    })))
                    .isInstanceOf(SalvoException.class)
                    .hasMessageContaining("the task threw " + Hooked.class.getName());
            Job sender = Task.job(() -> {
                Worker.current().send(new Hooked());
                return 1;
            });
            assertThat(salvo.start(List.of(sender), Rules.defaults())
                            .await()
                            .get(0)
                            .toString())
                    .contains("failed: a message was refused");
            assertThat(Hooked.ran).isFalse();
        }
    }

    private Path compile(String folder, String name, String source) {
        Path file = sandbox.write(folder + "/" + name + ".java", source);
        String api = Sandbox.DISTRIBUTION.resolve("lib/runner-api.jar").toString();
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, "--release", "17", "-proc:none", "-cp", api, file.toString()))
                .isZero();
        return file.getParent();
    }

    private static URLClassLoader loaderOf(Path classes) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, CallersIT.class.getClassLoader());
    }
}
