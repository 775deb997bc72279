package dev.salvo.internal.maven.fork;

import dev.salvo.internal.maven.protocol.ForkProtocol;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Holds a fork that was started ahead, before any other agent or Surefire's booter has run. Meanwhile it loads the classes of the
 * JDK, Surefire and the test libraries that the last fork needed. It initializes none, so it runs none of their code, and reads
 * nothing of the project's.
 */
final class StandBy {
    private static final Pattern FRAMEWORK = Pattern.compile(
            "(org\\.(junit|opentest4j|testng|apache\\.maven\\.surefire|mockito|assertj|hamcrest)|junit|net\\.bytebuddy)\\..*");

    /** On Java 8, JaCoCo's agent changes this class as it is loaded. */
    private static final String LEFT_TO_JACOCO = "java.lang.UnknownError";

    private static @Nullable Instrumentation jvm;
    private static @Nullable Path classList;
    private static volatile boolean released;

    private StandBy() {}

    /** Returns at once unless this fork is to stand by. One that is no longer as good as a new JVM exits. */
    static void awaitRelease(File folder, Instrumentation instrumentation) throws IOException, InterruptedException {
        Path link = new File(folder, ForkProtocol.CLASS_LIST).toPath();
        if (Files.isSymbolicLink(link)) {
            jvm = instrumentation;
            classList = Files.readSymbolicLink(link);
        }
        Path marker = new File(folder, ForkProtocol.STAND_BY).toPath();
        if (!Files.exists(marker)) {
            return;
        }
        List<String> classFolders = Files.readAllLines(marker);
        // A JVM that a test starts may inherit this agent.
        Files.delete(marker);
        Connection.sayReady();
        List<String> classes = Files.exists(link) ? Files.readAllLines(link) : Collections.emptyList();
        Thread loader = new Thread(() -> load(classes), "salvo-stand-by");
        loader.start();
        boolean wanted = Connection.awaitRequest() != null;
        released = true;
        loader.join();
        if (!wanted || !isInItsFolder() || overlapsProject(instrumentation, classFolders)) {
            Runtime.getRuntime().halt(0);
        }
        Connection.sayReady();
    }

    @SuppressWarnings("ReturnValueIgnored") // Asking for its members has the JVM verify and link a class.
    private static void load(List<String> classes) {
        for (Iterator<String> names = classes.iterator(); !released && names.hasNext(); ) {
            try {
                Class.forName(names.next(), false, ClassLoader.getSystemClassLoader())
                        .getDeclaredConstructors();
            } catch (ClassNotFoundException | LinkageError | SecurityException generatedOrOptional) {
                // It is left for the time when it is needed.
            }
        }
    }

    /** False if the working directory has been deleted, even if another has its name now. */
    private static boolean isInItsFolder() {
        try {
            return Files.isSameFile(Paths.get("."), Paths.get("").toAbsolutePath());
        } catch (IOException gone) {
            return false;
        }
    }

    /** Whether a class has been loaded from the project, or the project now has classes in a package that came from a library. */
    private static boolean overlapsProject(Instrumentation instrumentation, List<String> classFolders) {
        Set<String> packages = new HashSet<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            CodeSource source = type.isArray() || isOfJdk(type)
                    ? null
                    : type.getProtectionDomain().getCodeSource();
            if (source != null && source.getLocation().getPath().endsWith("/")) {
                return true;
            } else if (source != null) {
                packages.add(type.getName()
                        .substring(0, type.getName().lastIndexOf('.') + 1)
                        .replace('.', '/'));
            }
        }
        return classFolders.stream()
                .flatMap(root -> packages.stream()
                        .map(name -> new File(root, name).list((unused, file) -> file.endsWith(".class"))))
                .anyMatch(classes -> classes != null && classes.length > 0);
    }

    private static boolean isOfJdk(Class<?> type) {
        return type.getClassLoader() == null
                || type.getClassLoader()
                        .equals(ClassLoader.getSystemClassLoader().getParent());
    }

    /** Leaves the list for the next fork that stands by, if the coordinator has asked for one. */
    static void noteLoadedClasses() {
        if (jvm == null || classList == null) {
            return;
        }
        List<String> names = new ArrayList<>();
        for (Class<?> type : jvm.getAllLoadedClasses()) {
            String name = type.getName();
            if ((isOfJdk(type) || FRAMEWORK.matcher(name).matches())
                    && !type.isArray()
                    && !name.contains("/")
                    && !name.equals(LEFT_TO_JACOCO)) {
                names.add(name);
            }
        }
        try {
            Files.move(
                    Files.write(Paths.get(ForkAgent.folder, "loaded"), names),
                    classList,
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException forbiddenOrFull) {
            // The next fork merely loads less.
        }
    }
}
