package dev.salvo.internal.kind.jbang.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jbang.source.BuildContext;
import dev.jbang.source.Builder;
import dev.jbang.source.CmdGeneratorBuilder;
import dev.jbang.source.CodeBuilderProvider;
import dev.jbang.source.Project;
import dev.jbang.source.Source;
import dev.jbang.source.sources.JavaSource;
import dev.jbang.spi.IntegrationResult;
import dev.salvo.internal.kind.jbang.BuildRequest;
import dev.salvo.internal.protocol.CompileLimit;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** JBang's build steps for Java, running {@code javac} and {@code jar} in this warm JVM if that is equivalent. */
final class Compilation extends CodeBuilderProvider {
    /** The options of javac, and their values, that cannot be a path from the working directory. */
    private static final Pattern NAMES_NO_FILE = Pattern.compile(
            "-(g|Xlint|Xdiags|proc)(:.*)?|-(parameters|nowarn|Werror|deprecation|encoding)|--?(source|target|release|enable-preview)(=.*)?|[0-9.]+|(?i:utf-?8)");

    private static final List<String> OPTIONS_THAT_LOAD_CODE =
            List.of("-J", "-proc", "--proc", "-Xplugin", "@", "-cp", "-classpath", "--class-path");

    private final BuildRequest request;
    private final StampCollector inputs;
    private final StringWriter printed = new StringWriter();

    Compilation(BuildContext context, BuildRequest request, StampCollector inputs) {
        super(context);
        this.request = request;
        this.inputs = inputs;
    }

    String warnings() {
        return JBangHooks.withOriginalPaths(printed.toString());
    }

    /** Fails the build if the step takes too long. The coordinator then ends this JVM, and with it the step. */
    static <T> T withinLimit(Callable<T> step) throws IOException {
        CompileLimit limit = CompileLimit.ofThisJvm();
        FutureTask<T> task = new FutureTask<>(step);
        new Thread(task, "compiler").start();
        try {
            return limit.await(task);
        } catch (TimeoutException e) {
            throw new BuildFailure(limit.exceeded(), "");
        } catch (ExecutionException | InterruptedException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
        }
    }

    /** Whether any dependency holds the resource. */
    static boolean provides(BuildContext context, String resource) {
        for (String entry : context.resolveClassPath().getClassPaths()) {
            try (ZipFile jar = new ZipFile(entry)) {
                if (jar.getEntry(resource) != null) {
                    return true;
                }
            } catch (IOException noJar) {
                if (new File(entry, resource).exists()) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    protected Builder<CmdGeneratorBuilder> getBuilder(BuildContext context) {
        Source source = context.getProject().getMainSource();
        return source != null && source.getType() == Source.Type.java ? new Steps(context) : super.getBuilder(context);
    }

    private void runHere(String tool, List<String> arguments, String failure) {
        PrintWriter out = new PrintWriter(printed, true);
        require(ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(new String[0])), failure);
    }

    private void require(int status, String failure) {
        if (status != 0) {
            throw new BuildFailure(failure, warnings());
        }
    }

    private final class Steps extends JavaSource.JavaAppBuilder {
        private final Project project;
        private final boolean ownJdk;

        Steps(BuildContext context) {
            super(context);
            project = context.getProject();
            ownJdk = project.projectJdk().home().equals(Jdks.OWN_HOME);
        }

        @Override
        protected Builder<Project> getCompileBuildStep() {
            return new JavaCompileBuildStep() {
                @Override
                protected void runCompiler(List<String> command) throws IOException {
                    withinLimit(() -> {
                        javac(command.get(0), new ArrayList<>(command.subList(1, command.size())));
                        return true;
                    });
                }
            };
        }

        /** A script that has integrations is not built here. */
        @Override
        protected Builder<IntegrationResult> getIntegrationBuildStep() {
            return () -> new IntegrationResult(null, null, null);
        }

        @Override
        protected Builder<Project> getJarBuildStep() {
            return ownJdk ? this::jar : super.getJarBuildStep();
        }

        private void javac(String executable, List<String> arguments) throws IOException {
            List<String> options = project.getMainSourceSet().getCompileOptions();
            boolean loadsCode = options.stream()
                            .anyMatch(option -> !option.equals("-proc:none")
                                    && OPTIONS_THAT_LOAD_CODE.stream().anyMatch(option::startsWith))
                    || (!options.contains("-proc:none")
                            && provides(ctx, "META-INF/services/javax.annotation.processing.Processor"))
                    || provides(ctx, "META-INF/services/com.sun.source.util.Plugin");
            if (loadsCode && request.otherUser()) {
                throw new BuildFailure(
                        "its build would run annotation processors or compiler plug-ins as root, not as the jobs' user. If it needs none, add //COMPILE_OPTIONS -proc:none.",
                        "");
            }
            boolean seesFolder = !arguments.contains("-classpath") && !arguments.contains("-p");
            if (seesFolder) {
                // This is javac's default, which in this JVM would be JBang's jars instead.
                arguments.addAll(0, List.of("-classpath", request.directory().toString()));
            }
            if (ownJdk && !loadsCode) {
                runHere("javac", arguments, "did not compile");
            } else {
                arguments.addAll(0, List.of(executable, "-J-XX:TieredStopAtLevel=1", "-J-Dfile.encoding=UTF-8"));
                Process javac = new ProcessBuilder(arguments)
                        .directory(request.directory().toFile())
                        .redirectErrorStream(true)
                        .start();
                javac.getOutputStream().close();
                javac.inputReader(UTF_8).transferTo(printed);
                require(javac.onExit().join().exitValue(), "did not compile");
            }
            if (seesFolder) {
                inputs.addWorkingDirectoryIfNamed();
                addImplicitSources();
            }
            if (!project.getMainSourceSet().getCompileOptions().stream().allMatch(NAMES_NO_FILE.asMatchPredicate())) {
                inputs.addWorkingDirectory();
            }
        }

        /** Stamps the sources that javac found in the working directory, though no directive names them. */
        private void addImplicitSources() throws IOException {
            try (Stream<Path> files = Files.walk(ctx.getCompileDir())) {
                files.map(file -> ctx.getCompileDir().relativize(file).toString())
                        .filter(name -> name.endsWith(".class"))
                        .map(name -> request.directory().resolve(name.replaceFirst("class$", "java")))
                        .filter(Files::isRegularFile)
                        .forEach(inputs::addText);
            }
        }

        private Project jar() throws IOException {
            Manifest manifest = new Manifest();
            manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
            project.getManifestAttributes().forEach(manifest.getMainAttributes()::putValue);
            manifest.getMainAttributes()
                    .putValue("Build-Jdk", Integer.toString(Runtime.version().feature()));
            Path file = ctx.getGeneratedSourcesDir().resolve("MANIFEST.MF");
            try (OutputStream out = Files.newOutputStream(file)) {
                manifest.write(out);
            }
            List<String> arguments = new ArrayList<>(
                    List.of("--create", "--file", ctx.getJarFile().toString(), "--manifest", file.toString()));
            if (project.getMainClass() != null) {
                arguments.addAll(List.of("--main-class", project.getMainClass()));
            }
            arguments.addAll(List.of("-C", ctx.getCompileDir().toString(), "."));
            runHere("jar", arguments, "its jar could not be written");
            return project;
        }
    }
}
