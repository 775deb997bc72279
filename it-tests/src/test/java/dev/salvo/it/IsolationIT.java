package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class IsolationIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void ordinaryScriptsAllRunInOneWarmAgent() {
        box.script(
                "A",
                "Files.writeString(Files.createTempFile(Path.of(\".\"), \"a\", \"\"), UUID.randomUUID().toString());");
        box.script("B", "Thread t = new Thread(() -> System.out.println(1)); t.start(); t.join(); System.exit(0);");
        box.script(
                "C",
                "var pool = java.util.concurrent.Executors.newFixedThreadPool(2); pool.submit(() -> 1); pool.shutdown();");
        box.script(
                "D",
                "System.out.println(java.util.stream.IntStream.range(0, 9999).parallel().sum() + System.getProperty(\"user.dir\"));");
        box.script(
                "E",
                "System.setProperty(\"mine\", \"1\"); Locale.setDefault(Locale.JAPAN); System.out.println(new Date());");
        box.script(
                "F",
                "new Scanner(new File(\"F.java\")).nextLine(); Runtime.getRuntime().addShutdownHook(new Thread());");
        box.script("G", "System.out.println(java.time.ZonedDateTime.now()); Runtime.getRuntime().halt(0);");
        box.script("H", "");
        box.salvo("--workers", "1", "--report", "report.json", ".").exited(0);
        assertThat(box.report().column("isolation")).hasSize(8).containsOnly("exclusive");
        assertThat(Set.copyOf(box.report().column("pid"))).hasSize(1);
    }

    @Test
    void theLevelAndItsReasonAreReportedAndLogged() {
        box.script("Raw", "new FileOutputStream(FileDescriptor.out).write(10); System.exit(137);");
        box.script("Plain", "");
        Ended ended = box.salvo("-v", "--report", "report.json", "Raw.java", "Plain.java")
                .exited(137);
        assertThat(ended.err())
                .contains("fresh: FileDescriptor.out needs raw descriptors", "exclusive: it touches no JVM-wide state");
        assertThat(box.report().column("isolationReason").get(0)).contains("FileDescriptor.out");
        assertThat(box.report().column("signal")).containsOnlyNulls();
    }

    @Test
    void scriptsThatCannotShareStillAllRunAtOnce() {
        box.script(
                "Meet", "Locale.setDefault(Locale.ITALY); touch(args[0]); await(\"a\"); await(\"b\"); await(\"c\");");
        box.salvo("--workers", "1", "-j", "3", "--report", "report.json", "Meet.java", ":::", "a", "b", "c")
                .exited(0);
        assertThat(box.report().column("pid")).doesNotHaveDuplicates();
    }

    @Test
    void whatALibraryWritesToTheRawDescriptorKeepsItsPlaceAndItsJob() {
        box.write(
                "lib/Raw.java",
                "public class Raw { public static void say(String s) throws Exception { new java.io.FileOutputStream(java.io.FileDescriptor.out).write(s.getBytes()); } }");
        box.shell("\"$JAVA_HOME/bin/javac\" lib/Raw.java").exited(0);
        box.script("Mixed", "System.out.print(1); Raw.say(args[0]); System.out.print(3); Raw.say(\"4\");");
        Ended ended = box.salvo(
                "--class-path",
                "lib",
                "--workers",
                "1",
                "--ordered",
                "--report",
                "report.json",
                "Mixed.java",
                ":::",
                "a",
                "b");
        assertThat(ended.exited(0).out()).isEqualTo("1a341b34");
        assertThat(box.report().column("isolation")).containsOnly("exclusive");
    }

    @Test
    void aLibraryIsVerifiedAgainOnceAJarThatItRestsOnHasChanged() {
        box.write("Base.java", "public class Base {}");
        box.write("Derived.java", "public class Derived extends Base {}");
        box.write(
                "Maker.java",
                "public class Maker { static int calls; public static Base make() { System.out.print(++calls); return new Derived(); } }");
        box.write("other/Derived.java", "public class Derived {}");
        box.shell(
                        "PATH=$JAVA_HOME/bin:$PATH; javac *.java && javac other/*.java && jar cf a.jar Maker.class Base.class"
                                + " && jar cf b.jar Derived.class && jar cf new.jar -C other Derived.class && rm *.java *.class")
                .exited(0);
        box.script("Uses", "Maker.make();");
        box.script("Swaps", "Files.write(Path.of(\"b.jar\"), Files.readAllBytes(Path.of(\"new.jar\")));");

        Ended ended = box.salvo(
                "--ordered",
                "--workers",
                "1",
                "-cp",
                "a.jar:b.jar",
                "--report",
                "report.json",
                "Uses.java",
                "Uses.java",
                "Swaps.java",
                "Uses.java");

        assertThat(ended.exited(1).out()).isEqualTo("11");
        assertThat(ended.err()).contains("java.lang.VerifyError");
        assertThat(Set.copyOf(box.report().column("pid"))).hasSize(1);
    }

    @Test
    void aVariableTurnsOffTheSkippingOfTheVerifier() {
        box.script("Uses", "new com.google.gson.Gson();");
        String log = "SALVO_OPTS=-Dsalvo.agentOption=-Xlog:class+init:file=$SALVO_ALWAYS_VERIFY.log";
        for (String always : List.of("false", "true")) {
            box.withoutDaemon()
                    .env("SALVO_ALWAYS_VERIFY", always)
                    .env("CLASSPATH", Sandbox.DISTRIBUTION + "/lib/gson.jar")
                    .shell(log + " \"$SALVO\" -j 1 Uses.java Uses.java")
                    .exited(0);

            assertThat(box.read(always + ".log").lines())
                    .filteredOn(line -> line.endsWith("Start class verification for: com.google.gson.Gson"))
                    .hasSize(always.equals("true") ? 2 : 1);
        }
    }

    @Test
    void aClassThatAnotherThreadDefinesWhileALibraryLoadsIsStillVerified() {
        box.script("Races", """
        var writer = new org.objectweb.asm.ClassWriter(0);
        writer.visit(61, 1, "Invalid", null, "java/lang/Object", null);
        var code = writer.visitMethod(9, "m", "()Ljava/lang/Object;", null, null);
        code.visitInsn(org.objectweb.asm.Opcodes.ICONST_0);
        code.visitInsn(org.objectweb.asm.Opcodes.ARETURN);
        code.visitMaxs(1, 0);
        byte[] invalid = writer.toByteArray();
        var loading = new Thread(() -> new com.google.gson.Gson().toJson(List.of(Map.of(1, new Date()))));
        loading.start();
        while (loading.isAlive()) {
            try {
                new ClassLoader() { Class<?> type = defineClass(null, invalid, 0, invalid.length); }.type.getMethods();
                System.exit(1);
            } catch (VerifyError expected) {
            }
        }""");
        String libraries = Sandbox.DISTRIBUTION + "/lib/asm.jar:" + Sandbox.DISTRIBUTION + "/lib/gson.jar";

        box.salvo("--workers", "1", "-cp", libraries, "Races.java", ":::", "1", "2", "3")
                .exited(0);
    }

    @Test
    void heapThatExitedScriptsHoldIsNotMissedByLaterOnes() {
        box.script("Hoard", "byte[][] held = new byte[600][100_000]; System.exit(held.length - 600);");
        box.salvo("--workers", "1", "--jvm-option=-Xmx96m", "Hoard.java", ":::", "1", "2", "3", "4")
                .exited(0);
    }

    @Test
    void heapThatAScriptLeavesWithTheJdkIsNotMissedByTheNext() {
        String hold = "class Held { static byte[][] all = new byte[700][100_000]; } Held.all[0][0]++;";
        box.script("ByClassValue", hold + """
                new ClassValue<Object>() { protected Object computeValue(Class<?> c) { return new Held(); } }
                        .get(String.class);""");
        box.script("ByThreadLocal", hold + """
                java.util.concurrent.ForkJoinPool.commonPool().execute(() -> {
                    new ThreadLocal<Object>().set(new Held());
                    new File("set" + args[0]).mkdir();
                });
                await("set" + args[0]);""");

        box.script("ByLibrary", hold + "Library.keep(new Held());");
        new MavenRepository(box).jar("lib.jar", Map.of("Library.java", """
                public class Library { public static void keep(Object value) {
                    new ClassValue<Object>() { protected Object computeValue(Class<?> c) { return value; } }.get(String.class);
                } }"""));

        box.shell("$SALVO --workers 1 --jvm-option=-Xmx128m -cp lib.jar --report report.json . ::: 1 2")
                .exited(0);

        List<String> reasons = box.report().column("isolationReason");
        assertThat(reasons.get(0)).endsWith("it used ClassValue");
        assertThat(reasons.get(2)).endsWith("earlier scripts still hold much of its heap");
    }

    @Test
    void aChildProcessOutlivesItsScriptAsUnderJavaButIsNoChildOfTheNext() {
        box.script(
                "A",
                "new ProcessBuilder(\"sh\", \"-c\", \"until [ -e go ]; do sleep 0.05; done; touch went\").start();");
        box.script(
                "B", "System.out.print(ProcessHandle.current().children().count()); touch(\"go\"); await(\"went\");");
        assertThat(box.salvo("--workers", "1", ".").exited(0).out()).isEqualTo("0");
    }

    @Test
    void aCompilerThatIsReusedRemembersNoClassOrPackage() {

        box.write("a/tools/Tool.java", "package tools; public class Tool { public static void main(String[] a) {} }");
        box.write("b/UsesClass.java", "class UsesClass { public static void main(String[] a) { new tools.Tool(); } }");
        box.write("c/UsesPackage.java", "import tools.*; class UsesPackage { public static void main(String[] a) {} }");
        box.salvo("--workers", "1", "--report", "report.json", "a/tools", "c", "b")
                .exited(1);
        assertThat(box.report().column("reason")).containsExactly(null, "did not compile", "did not compile");
    }
}
