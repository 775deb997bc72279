package dev.salvo.internal.maven.extension;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * Spares a build the new JVM that the compiler plugin's {@code fork} asks for, where that can make no difference: the same javac would
 * run with the same options, and no code but its own. A toolchain makes the plugin fork whatever is set here.
 */
final class ForkedJavac {
    /** These choose another javac, shape its JVM, load other code into it, or may name files by its working directory. */
    private static final List<String> NEEDING_A_FORK = Arrays.asList(
            "executable",
            "meminitial",
            "maxmem",
            "annotationProcessors",
            "annotationProcessorPaths",
            "compilerArgs",
            "compilerArgument",
            "compilerArguments",
            "testCompilerArgument",
            "testCompilerArguments");

    private static final List<String> SERVICES = Arrays.asList(
            "META-INF/services/javax.annotation.processing.Processor", "META-INF/services/com.sun.source.util.Plugin");

    /** Options that limit Maven's JVM or alter its javac, and that a fork would not have. */
    private static final String LIMITING_OPTION = "-X(mx|ss|bootclasspath).*|-XX:(Max|ThreadStackSize).*"
            + "|--(patch-module|upgrade-module-path|limit-modules).*|-Djava\\.(ext|endorsed)\\.dirs.*|-Djdk\\.util\\.(jar|zip).*";

    private ForkedJavac() {}

    /** Called before each goal. What it cannot tell, it leaves as the POM has it. */
    static void avoidIfSame(MojoExecution goal, ConfiguredGoal compiler, MavenProject project) {
        try {
            if (Goals.compiles(goal)
                    && goal.getVersion().startsWith("3.")
                    && compiler.has("fork")
                    && hasPlainSettings(compiler)
                    && hasSameJavac()
                    && !isModular(project)
                    && !mayRunOtherCode(project)) {
                compiler.set("fork", false);
            }
        } catch (ReflectiveOperationException | IOException | DependencyResolutionRequiredException e) {
            // The plugin forks, and reports the fault if it meets it too.
        }
    }

    /** Without an encoding, each JVM would use its own default. */
    private static boolean hasPlainSettings(ConfiguredGoal compiler) throws ReflectiveOperationException {
        for (String parameter : NEEDING_A_FORK) {
            if (compiler.has(parameter)) {
                return false;
            }
        }
        return compiler.text("compilerId").equals("javac") && compiler.has("encoding");
    }

    /** The plugin looks for javac beside {@code java.home} first, and then in {@code JAVA_HOME}. */
    private static boolean hasSameJavac() throws IOException {
        Path home = Paths.get(System.getProperty("java.home"));
        String named = System.getenv("JAVA_HOME");
        return named != null
                && Files.isSameFile(Paths.get(named), home)
                && Files.notExists(home.resolveSibling("bin/javac"))
                && System.getenv("JDK_JAVAC_OPTIONS") == null
                && ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .noneMatch(option -> option.matches(LIMITING_OPTION))
                && ToolProvider.getSystemJavaCompiler() != null;
    }

    /** For a module, the plugin adds compiler arguments of its own, which cannot be seen yet. */
    private static boolean isModular(MavenProject project) {
        return Stream.concat(project.getCompileSourceRoots().stream(), project.getTestCompileSourceRoots().stream())
                .anyMatch(root -> new File(root, "module-info.java").exists());
    }

    /** Javac finds annotation processors and plugins on the class path. */
    private static boolean mayRunOtherCode(MavenProject project)
            throws IOException, DependencyResolutionRequiredException {
        List<URL> classPath = new ArrayList<>();
        for (String entry : project.getTestClasspathElements()) {
            classPath.add(new File(entry).toURI().toURL());
        }
        try (URLClassLoader loader = new URLClassLoader(classPath.toArray(new URL[0]), null)) {
            return SERVICES.stream().anyMatch(service -> loader.findResource(service) != null);
        }
    }
}
