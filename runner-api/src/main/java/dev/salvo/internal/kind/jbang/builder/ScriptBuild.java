package dev.salvo.internal.kind.jbang.builder;

import dev.jbang.catalog.Alias;
import dev.jbang.catalog.Catalog;
import dev.jbang.devkitman.Jdk;
import dev.jbang.resources.resolvers.AliasResourceResolver.AliasedResourceRef;
import dev.jbang.source.BuildContext;
import dev.jbang.source.Project;
import dev.jbang.source.ProjectBuilder;
import dev.jbang.source.Source;
import dev.jbang.source.generators.JarCmdGenerator;
import dev.jbang.util.Util;
import dev.salvo.internal.kind.jbang.BuildRequest;
import dev.salvo.internal.kind.jbang.BuildResponse;
import dev.salvo.internal.kind.jbang.BuiltScript;
import dev.salvo.internal.kind.jbang.JBangJob;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TempFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Builds one script with JBang's library, giving a {@link BuiltScript}. */
final class ScriptBuild {
    private static final String INTEGRATIONS = "META-INF/jbang-integration.list";

    private final BuildRequest request;
    private final Jdks jdks;
    private final StampCollector inputs;

    /** The script's source dependencies, and then the script. */
    private final List<BuildContext> parts = new ArrayList<>();

    ScriptBuild(BuildRequest request, Jdks jdks) {
        this.request = request;
        this.jdks = jdks;
        this.inputs = new StampCollector(request);
    }

    /** Each build gets a new folder, so that no jar changes under a job that is running. */
    BuildResponse into(Path builds) throws IOException {
        Path folder = Files.createDirectories(builds).resolve(Platform.randomHex(8));
        try {
            BuildContext context = BuildContext.forProject(read(folder), folder);
            gather(context);
            inputs.addOtherCatalogs();
            if (DirectiveLine.optionsInProse(inputs.texts()) != null) {
                throw new BuildFailure("its JVM options are no options", "");
            }
            Project project = context.getProject();
            Jdk.InstalledJdk jdk = project.projectJdk();
            if (!jdk.home().equals(Jdks.OWN_HOME)
                    && jdk.majorVersion() >= BuiltScript.OLDEST_WARM_JAVA
                    && !project.isJar()
                    && !project.isJShell()) {
                return new BuildResponse.Redirected(jdk.home());
            }
            parts.forEach(ScriptBuild::resolve);
            BuiltScript built = build(context);
            inputs.addOutputs(built);
            return new BuildResponse.Succeeded(built.encode(), inputs.stamps(), false);
        } catch (IOException e) {
            TempFolder.deleteTree(folder);
            throw e;
        } catch (RuntimeException e) {
            TempFolder.deleteTree(folder);
            BuildResponse.Failed failed = BuildFailure.explain(BuildFailure.locate(e, inputs.texts()));
            if (failed.output().isEmpty()) {
                inputs.addNeighbours();
            }
            return new BuildResponse.Failed(failed.reason(), failed.output(), inputs.stamps());
        }
    }

    /** Names the declared coordinates on failure. The resolver respells them, or names only a transitive one. */
    private static void resolve(BuildContext part) {
        try {
            part.resolveClassPath();
        } catch (RuntimeException e) {
            throw BuildFailure.unresolved(part.getProject().getMainSourceSet().getDependencies(), e);
        }
    }

    private BuiltScript build(BuildContext context) throws IOException {
        Project project = context.getProject();
        Alias alias = project.getResourceRef() instanceof AliasedResourceRef aliased ? aliased.getAlias() : new Alias();
        // The pool's properties reach the JVM as options of its own, and must not displace the alias's.
        project.putProperties(Objects.requireNonNullElse(alias.properties, Map.of()));

        BuiltScript.Form form = needsJBang(alias)
                ? BuiltScript.Form.NEEDS_JBANG
                : project.isJShell() ? BuiltScript.Form.SNIPPETS : BuiltScript.Form.CLASSES;
        if (form == BuiltScript.Form.NEEDS_JBANG && request.otherUser()) {
            throw new BuildFailure("only JBang's own command can build it, and that cannot be run as another user", "");
        }
        Compilation compilation = new Compilation(context, request, inputs);
        if (form != BuiltScript.Form.NEEDS_JBANG) {
            compilation.get().build();
        }
        List<Path> classPath =
                new ArrayList<>(form == BuiltScript.Form.CLASSES ? List.of(context.getJarFile()) : List.of());
        context.resolveClassPath().getClassPaths().forEach(entry -> classPath.add(Path.of(entry)));
        return new BuiltScript(
                form,
                project.getResourceRef().getFile(),
                project.projectJdk().home(),
                project.projectJdk().majorVersion(),
                form == BuiltScript.Form.NEEDS_JBANG ? List.of() : new JvmLine(context, alias).options(),
                form == BuiltScript.Form.NEEDS_JBANG ? List.of() : classPath,
                parts.stream()
                        .map(BuildContext::getJarFile)
                        .filter(classPath::contains)
                        .distinct()
                        .toList(),
                alias.mainClass != null ? alias.mainClass : project.getMainClass(),
                Stream.ofNullable(alias.arguments)
                        .flatMap(List::stream)
                        .map(Util::substituteRemote)
                        .toList(),
                form == BuiltScript.Form.SNIPPETS ? includes(project) : List.of(),
                compilation.warnings(),
                false);
    }

    private Project read(Path folder) {
        String script = request.operands().get(0);
        // To JBang a build file is a preview feature. That would also change what a folder stands for.
        Util.setPreview(script.startsWith("/") && JBangJob.isBuildFile(Path.of(script)));
        // Given no catalog, JBang looks up every name that is no file in catalogs on the internet.
        Path catalog = folder.resolve("none.json");
        if (request.catalog() != null) {
            catalog = request.catalog();
            inputs.addText(catalog);
            Map<String, Alias> aliases = Catalog.get(catalog).aliases;
            Alias alias = aliases.get(script);
            if (alias != null) {
                // JBang prefers a file or folder to an alias of the same name, such as "test".
                script = "the alias " + script;
                aliases.put(script, alias);
            }
        } else if (script.startsWith("/") && !script.endsWith(".jar")) {
            inputs.addText(Path.of(script));
        }
        Map<String, String> properties = new HashMap<>(aliasProperties(script, catalog));
        properties.put("user.dir", request.directory().toString());
        properties.putAll(request.properties());
        request.variables().forEach((name, value) -> properties.put("env." + name, value));
        inputs.substitute(properties);
        ProjectBuilder builder = Project.builder()
                .catalog(catalog.toFile())
                .setProperties(properties)
                .jdkManager(jdks.choose(null, catalog));
        try {
            return builder.build(script);
        } catch (NullPointerException e) {
            // JBang throws this when a source dependency does not exist.
            if (String.valueOf(e.getMessage()).contains("resourceRef")) {
                throw new BuildFailure("an entry of //DEPS is neither a Maven coordinate nor a file that exists", "");
            }
            throw e;
        }
    }

    /** JBang ignores an alias's properties if it is given others, as it always is here. */
    private static Map<String, String> aliasProperties(String script, Path catalog) {
        Alias alias = script.startsWith("/") || Util.isURL(script) ? null : Alias.get(Catalog.get(catalog), script);
        return alias == null || alias.properties == null ? Map.of() : alias.properties;
    }

    private void gather(BuildContext context) {
        Project project = context.getProject();
        parts.add(0, context);
        if (project.isJar()) {
            requireJar(project.getResourceRef().getFile());
        }
        if (Util.isPreview() && parts.size() == 1) {
            inputs.addBuildFile(project.getResourceRef().getFile());
            if (project.getMainSource() == null) {
                throw new BuildFailure("it has no sources. Name them in a line such as SOURCES App.java", "");
            }
        }
        request.classPath().forEach(entry -> project.getMainSourceSet().addClassPath(entry.toString()));
        project.setJdkManager(
                jdks.choose(project.getJavaVersion(), project.getResourceRef().getFile()));
        inputs.add(project);
        project.getSubProjects().forEach(dependency -> gather(context.forSubProject(dependency)));
    }

    private static void requireJar(Path file) {
        try {
            new ZipFile(file.toFile()).close();
        } catch (IOException e) {
            throw new BuildFailure(file + " is not a jar: " + ErrorMessages.describe(e), "");
        }
    }

    private boolean needsJBang(Alias alias) {
        boolean launchesItsOwnWay = Stream.of(alias.moduleName, alias.jfr).anyMatch(Objects::nonNull)
                || (alias.debug != null && !alias.debug.isEmpty())
                || (alias.javaAgents != null && !alias.javaAgents.isEmpty())
                || Boolean.TRUE.equals(alias.interactive)
                || Boolean.TRUE.equals(alias.nativeImage);
        return launchesItsOwnWay || parts.stream().anyMatch(ScriptBuild::needsOtherTools);
    }

    private static boolean needsOtherTools(BuildContext part) {
        Source source = part.getProject().getMainSource();
        if (source == null || source.getType() == Source.Type.jshell) {
            return false;
        }
        return source.getType() != Source.Type.java
                || (!part.getProject().disableIntegrations()
                        && (Compilation.provides(part, INTEGRATIONS)
                                || part.getProject().getSubProjects().stream()
                                        .anyMatch(ScriptBuild::listsIntegrations)));
    }

    /** A source dependency has no jar to look into yet. */
    private static boolean listsIntegrations(Project dependency) {
        return dependency.getMainSourceSet().getResources().stream()
                .anyMatch(resource -> resource.to(Path.of("")).normalize().equals(Path.of(INTEGRATIONS)));
    }

    /** JBang hands jshell the sources from last to first. */
    private static List<Path> includes(Project project) {
        List<Path> files = new ArrayList<>();
        project.getMainSourceSet().getSources().stream().skip(1).forEach(source -> files.add(0, source.getFile()));
        return files;
    }

    /** The command line that JBang would print. */
    private static final class JvmLine extends JarCmdGenerator {
        JvmLine(BuildContext context, Alias alias) {
            super(context);
            runtimeOptions(alias.runtimeOptions);
            assertions(Boolean.TRUE.equals(alias.enableAssertions));
            systemAssertions(Boolean.TRUE.equals(alias.enableSystemAssertions));
        }

        /** Stops at the class path. The main class follows, and the {@code //CDS} archive, which changes no result. */
        List<String> options() throws IOException {
            List<String> line = generateCommandLineList();
            int classPath = line.lastIndexOf("-classpath");
            return line.subList(
                    1,
                    classPath >= 0 ? classPath : line.size() - (ctx.getProject().getMainClass() == null ? 0 : 1));
        }
    }
}
