package dev.salvo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Breaks and mends a method of each of six public projects, and times the tests after each edit. The variable {@code PROJECTS} names
 * a folder with their clones, whose dependencies are in the local repository. docs/real-projects.md gives the commits.
 */
final class EditLoop implements Suite {
    /** Each method is one that a recent commit of its project has changed. */
    private static final List<Project> PROJECTS = List.of(
            new Project(
                    "commons-cli",
                    "",
                    "TextHelpAppendable",
                    "int indexOfWrap(",
                    "TextHelpAppendableTest#testindexOfWrapPos"),
            new Project(
                    "gson",
                    "-pl gson,extras",
                    "Excluder",
                    "boolean excludeField(",
                    "InnerClassExclusionStrategyTest#testExcludeInnerClassField"),
            new Project("jsoup", "", "StringUtil", "String resolve(", "StringUtilTest#resolvesRelativeUrls"),
            new Project("spring-petclinic", "", "PetTypeFormatter", "String print(", "PetTypeFormatterTests#testPrint"),
            new Project(
                    "threetenbp",
                    "-Dmaven.compiler.release=8",
                    "SimpleDateTimeTextProvider",
                    "String getText(TemporalField",
                    "TestSimpleDateTimeTextProvider#test_getText"),
            new Project("commons-numbers", "", "DD", "DD ofUnsigned(int", "DDTest#testOfUnsignedInt"));

    private static final int WARM_UP_BUILDS = 3;

    private final Map<String, List<Double>> ratios = new LinkedHashMap<>();

    private record Project(String name, String options, String file, String method, String test) {}

    @Override
    public String name() {
        return "loop";
    }

    @Override
    public void run(Bench bench) throws Exception {
        String clones = System.getenv("PROJECTS");
        for (Project project : PROJECTS) {
            if (clones == null || Files.notExists(Path.of(clones, project.name))) {
                System.err.println("PROJECTS has no clone of " + project.name + "; its rows are left out");
                continue;
            }
            try {
                measure(bench, project, Path.of(clones, project.name).toRealPath());
            } finally {
                bench.run("salvo --stop");
            }
        }
        ratios.forEach((workload, all) -> bench.note(String.format(
                Locale.ROOT,
                "Geometric mean over %d projects, %s: %.2f×.",
                all.size(),
                workload,
                Math.exp(all.stream().mapToDouble(Math::log).average().orElseThrow()))));
    }

    /** The tools take turns in one clone, and each run follows an edit of its own, so that it has the same to compile. */
    private void measure(Bench bench, Project project, Path clone) throws Exception {
        String maven = "mvn -B -o test " + project.options;
        String salvo = "salvo test -o " + project.options;
        String daemon = salvo + " --daemon";
        String oneInMaven = maven + " -Dsurefire.failIfNoSpecifiedTests=false -Dtest='" + project.test + "'";
        String oneInDaemon = daemon + " '" + project.test + "'";
        try (EditedProject edited = new EditedProject(bench, clone, project.file, project.method)) {
            Side allInMaven = new Side(() -> edited.afterEdit(maven));
            Side allCold = new Side(() -> edited.afterEdit(salvo));
            Side allWarm = new Side(() -> edited.afterEdit(daemon));
            Side methodInMaven = new Side(() -> edited.afterEdit(oneInMaven));
            Side methodWarm = new Side(() -> edited.afterEdit(oneInDaemon));
            Side failureInMaven = new Side(() -> edited.untilMavenPrintsFailure(maven));
            Side failureWarm = new Side(() -> edited.afterBreaking(daemon + " --fail-fast"));
            for (int build = 0; build < WARM_UP_BUILDS; build++) {
                edited.afterEdit(oneInDaemon);
            }
            // A whole run comes between two broken ones, so that Salvo does not know from the last round what fails.
            Side.alternate(methodInMaven, methodWarm, allInMaven, allCold, allWarm, failureInMaven, failureWarm);
            row(bench, project, "all tests, no daemon", allInMaven, allCold, 1);
            row(bench, project, "all tests, daemon", allInMaven, allWarm, 1.7);
            row(bench, project, "one method, daemon", methodInMaven, methodWarm, 4);
            row(bench, project, "first failure, daemon", failureInMaven, failureWarm, 4);
        }
    }

    private void row(Bench bench, Project project, String workload, Side maven, Side salvo, double target)
            throws IOException {
        bench.compare(project.name + " after an edit: " + workload, "`mvn -o test`", maven, salvo, target);
        ratios.computeIfAbsent(workload, unused -> new ArrayList<>()).add(maven.seconds() / salvo.seconds());
    }
}
