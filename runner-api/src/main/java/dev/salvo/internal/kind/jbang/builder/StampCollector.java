package dev.salvo.internal.kind.jbang.builder;

import static java.util.Objects.requireNonNull;

import dev.jbang.catalog.Catalog;
import dev.jbang.resources.ResourceRef;
import dev.jbang.resources.resolvers.AliasResourceResolver.AliasedResourceRef;
import dev.jbang.source.Project;
import dev.jbang.source.ProjectBuilder;
import dev.jbang.source.parser.Directives;
import dev.jbang.util.PropertiesValueResolver;
import dev.jbang.util.Util;
import dev.salvo.internal.kind.jbang.BuildRequest;
import dev.salvo.internal.kind.jbang.BuiltScript;
import dev.salvo.internal.kind.jbang.Stamp;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects a build's stamps. Files are stamped before the compiler reads them, so an edit is never missed. */
final class StampCollector {
    private static final Pattern VARIABLE = Pattern.compile("(?:\\$\\{|,)\\s*env\\.([^\\s,:}]+)");

    private static final Pattern WORKING_DIRECTORY = Pattern.compile("(?:\\$\\{|,)\\s*user\\.dir\\b");

    private final BuildRequest request;
    private final Set<Stamp> stamps = new LinkedHashSet<>();
    private final Set<Path> texts = new LinkedHashSet<>();
    private Properties properties = new Properties();

    StampCollector(BuildRequest request) {
        this.request = request;
    }

    List<Stamp> stamps() {
        return List.copyOf(stamps);
    }

    /** The scripts and catalogs that have been read so far. */
    List<Path> texts() {
        return List.copyOf(texts);
    }

    /** Sets the values of {@code ${name}}. */
    void substitute(Map<String, String> values) {
        properties = ProjectBuilder.getContextProperties(values);
    }

    /** Stamps jars, and the settings that say where they come from. */
    static List<Stamp> ofResolved(List<Path> jars) {
        Path settings = Path.of(System.getProperty("user.home"), ".m2/settings.xml");
        return Stream.concat(jars.stream(), Stream.of(settings))
                .map(Stamp::attributes)
                .toList();
    }

    /** Notes that the build might differ in another working directory. */
    void addWorkingDirectory() {
        stamps.add(Stamp.OfFolder.INSTANCE);
    }

    /** For a compiler that has looked in the working directory: it may have used a class or a package that a text names. */
    void addWorkingDirectoryIfNamed() throws IOException {
        Set<String> words = new HashSet<>();
        for (Path text : texts) {
            words.addAll(List.of(SourceText.read(text).split("\\P{javaJavaIdentifierPart}+", -1)));
        }
        for (File file : Objects.requireNonNullElse(request.directory().toFile().listFiles(), new File[0])) {
            if (words.contains(file.getName().replaceFirst("\\.(java|class)$", "")) && !texts.contains(file.toPath())) {
                addWorkingDirectory();
            }
        }
    }

    void addText(Path file) {
        stamps.add(Stamp.content(file));
        readNotingVariables(file);
    }

    private String readNotingVariables(Path file) {
        try {
            texts.add(file);
            String text = SourceText.read(file);
            VARIABLE.matcher(text)
                    .results()
                    .forEach(name -> stamps.add(Stamp.variable(name.group(1), request.variables())));
            if (WORKING_DIRECTORY.matcher(text).find()) {
                addWorkingDirectory();
            }
            return text;
        } catch (IOException e) {
            throw ErrorMessages.cannotRead(file, e);
        }
    }

    void add(Project project) {
        if (!project.isJar() || Util.isURL(project.getResourceRef().getOriginalResource())) {
            addOrigin(project.getResourceRef());
        }
        if (project.getResourceRef() instanceof AliasedResourceRef aliased) {
            addWorkingDirectory();
            Stream.of(aliased.getAlias().sources, aliased.getAlias().resources)
                    .filter(Objects::nonNull)
                    .flatMap(List::stream)
                    .forEach(entry -> addPattern(request.directory(), entry.substring(entry.indexOf('=') + 1)));
        }
        for (ResourceRef source : project.getMainSourceSet().getSources()) {
            addOrigin(source);
            addPatterns(
                    source.getFile(), new Directives.Extended(readNotingVariables(source.getFile()), this::replace));
        }
        project.getMainSourceSet().getResources().forEach(resource -> addOrigin(resource.getSource()));
    }

    /** Also stamps the places in which its sources are looked for if it names none. */
    void addBuildFile(Path file) {
        stamps.add(Stamp.attributes(file.resolveSibling("main.java")));
        stamps.add(Stamp.matches(file.resolveSibling("src/main"), "*"));
        addPatterns(file, new Directives.JbangProject(Util.readFileContent(file), this::replace));
    }

    private String replace(String value) {
        return PropertiesValueResolver.replaceProperties(value, properties);
    }

    private void addPatterns(Path text, Directives directives) {
        Path folder = requireNonNull(text.toAbsolutePath().getParent());
        directives.sources().forEach(pattern -> addPattern(folder, pattern));
        directives
                .files()
                .forEach(file -> addPattern(folder, Objects.requireNonNullElse(file.getValue(), file.getKey())));
    }

    /** Stamps the catalogs that an {@code alias@catalog} led through, and the places where a nearer one could appear. */
    void addOtherCatalogs() {
        List<ResourceRef> others = catalogsRead().stream()
                .map(catalog -> catalog.catalogRef)
                .filter(file ->
                        !file.isClasspath() && file.exists() && !file.getFile().equals(request.catalog()))
                .toList();
        for (ResourceRef catalog : others) {
            addOrigin(catalog);
            readNotingVariables(catalog.getFile());
        }
        if (!others.isEmpty()) {
            addWorkingDirectory();
            Util.findNearestWith(request.directory(), place -> {
                stamps.add(Stamp.attributes(place.resolve(Catalog.JBANG_CATALOG_JSON)));
                return null;
            });
        }
    }

    /** Reads JBang's catalog cache, cleared for each request, since an alias records only its last catalog. */
    private static List<Catalog> catalogsRead() {
        try {
            Field cache = Catalog.class.getDeclaredField("catalogCache");
            cache.setAccessible(true);
            return ((Map<?, ?>) cache.get(null))
                    .values().stream().map(Catalog.class::cast).toList();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JBang keeps its catalogs elsewhere", e);
        }
    }

    /** Stamps the names beside and just below each text, since a file that the build missed may appear there. */
    void addNeighbours() {
        texts.forEach(text ->
                stamps.add(Stamp.matches(requireNonNull(text.toAbsolutePath().getParent()), "{*,*/*}")));
    }

    void addOutputs(BuiltScript built) {
        stamps.add(Stamp.attributes(built.javaHome().resolve("release")));
        stamps.addAll(ofResolved(built.classPath()));
    }

    /** Stamps the original, since JBang builds from a copy of a file that is remote or has a name that javac refuses. */
    private void addOrigin(ResourceRef reference) {
        String origin = Objects.requireNonNullElse(reference.getOriginalResource(), "");
        if (Util.isURL(origin)) {
            long seconds = origin.startsWith("file:") ? 0 : dev.jbang.Settings.getCacheEvict();
            if (seconds >= 0) {
                stamps.add(new Stamp.Deadline(System.currentTimeMillis() + seconds * 1000));
            }
            if (reference.exists()) {
                // A full cache may drop the download.
                stamps.add(Stamp.attributes(reference.getFile()));
            }
        } else if (!reference.exists()) {
            throw new BuildFailure("cannot find " + origin + ", which it includes", "", origin);
        } else if (Util.isValidPath(origin)) {
            if (!origin.startsWith("/")) {
                addWorkingDirectory();
            }
            Path path = request.directory().resolve(origin).normalize();
            // To JBang a folder stands for this file in it.
            Path file = Files.isDirectory(path) ? path.resolve("main.java") : path;
            if (Files.isRegularFile(file)) {
                stamps.add(Stamp.content(file));
            }
        }
    }

    private void addPattern(Path folder, String pattern) {
        if (Util.isURL(pattern)) {
            return;
        }
        if (Util.isPattern(pattern)) {
            String base = Util.basePathWithoutPattern(pattern).toString();
            stamps.add(Stamp.matches(
                    folder.resolve(base), base.isEmpty() ? pattern : pattern.substring(base.length() + 1)));
        } else if (Files.isDirectory(folder.resolve(pattern))) {
            stamps.add(Stamp.matches(folder.resolve(pattern), "**"));
        }
    }
}
