package dev.salvo.it;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.salvo.Cache;
import dev.salvo.Calls;
import dev.salvo.Display;
import dev.salvo.Graph;
import dev.salvo.JBang;
import dev.salvo.Job;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import dev.salvo.Task;
import dev.salvo.Tasks;
import dev.salvo.Tests;
import dev.salvo.TextFiles;
import dev.salvo.Worker;
import dev.salvo.internal.kind.command.PlaceholderSyntax;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.Locales;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.os.OriginalVariables;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.Sessions;
import dev.salvo.internal.os.TerminalSettings;
import dev.salvo.internal.os.TextFile;
import dev.salvo.internal.protocol.ProcessTable;
import dev.salvo.internal.stdin.Client;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.Repeats;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.runner.TestFinder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    private static final List<String> MODULES = List.of("runner-agent", "runner-maven", "runner-api", "runner-cli");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(MODULES.stream()
                    .map(module -> Sandbox.PROJECT.resolve(module + "/target/classes"))
                    .toList());

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("dev.salvo.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCoordinatorKnowsNothingOfTheAgentButTheProtocol() {
        forbid(not(internal("agent")), internal("agent"));
    }

    @Test
    void theAgentAndTheProtocolKnowNothingOfTheCoordinator() {
        forbid(internal("agent", "protocol"), describe("in the library", type -> isIn(type, "runner-api")));
    }

    @Test
    void theCoordinatorKnowsNothingOfMavenOrItsForksButTheProtocol() {
        forbid(
                not(internal("maven")),
                internal("maven.extension", "maven.fork").or(resideInAnyPackage("org.apache.maven.surefire..")));
    }

    /** Each is put in a jar with the protocol alone. */
    @Test
    void theExtensionAndTheForkStandAlone() {
        forbid(
                internal("maven"),
                describe(
                        "in another module",
                        type -> type.getName().startsWith("dev.salvo") && !isIn(type, "runner-maven")));
        forbid(internal("maven.extension", "maven.protocol"), internal("maven.fork"));
        forbid(internal("maven.fork", "maven.protocol"), internal("maven.extension"));
    }

    @Test
    void theCommandUsesOnlyThePublicApiAndWhatIsMeantForIt() {
        forbid(
                resideInAnyPackage("dev.salvo.cli.."),
                resideInAnyPackage("dev.salvo.internal..")
                        .and(not(internal("access", "inputs", "junitxml")))
                        .and(not(belongToAnyOf(
                                Client.class,
                                ProcessTable.class,
                                Sessions.class,
                                TerminalSettings.class,
                                Environment.class,
                                OriginalVariables.class,
                                Jdk.class,
                                NamedFile.class,
                                TextFile.class,
                                PlaceholderSyntax.class,
                                Repeats.class,
                                TestId.class,
                                Coverage.class))));
    }

    /** A public class either calls inward, as Salvo does, or is used by the inside, as Result is. It may not do both in a circle. */
    @Test
    void noPublicClassIsInACircleWithAnInternalPackage() {
        SliceAssignment publicClassOrPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().equals("dev.salvo")
                        ? SliceIdentifier.of(type.getName().split("\\$", 2)[0])
                        : type.getName().startsWith("dev.salvo.")
                                ? SliceIdentifier.of(type.getPackageName())
                                : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "each public class, and each other package";
            }
        };
        slices().assignedFrom(publicClassOrPackage)
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAnyPackage("dev.salvo"), resideInAnyPackage("dev.salvo"))
                // Users implement Task, so the code that runs them needs it, and its factory Task.job is released API.
                .ignoreDependency(belongToAnyOf(Task.class), internal("kind.call"))
                .check(CLASSES);
    }

    /** These are the entry points, which the rule above would let an unrelated internal package use. */
    @Test
    void nothingInsideDependsOnAPublicTypeThatDelegatesInward() {
        forbid(
                resideInAnyPackage("dev.salvo.internal..").and(not(internal("access"))),
                belongToAnyOf(
                        Salvo.class,
                        Job.class,
                        Rules.class,
                        Display.class,
                        Graph.class,
                        Tasks.class,
                        Calls.class,
                        Tests.class,
                        JBang.class,
                        Worker.class,
                        Cache.class,
                        TextFiles.class));
    }

    @Test
    void noStageKnowsAKindOfJob() {
        forbid(
                internal("coordinator", "job", "attempt", "schedule", "pool", "output", "os"),
                internal("kind", "compose", "testing"));
    }

    /** Another build tool then arrives as one more package, and one more line in the finder. */
    @Test
    void onlyTheFinderKnowsABuildTool() {
        for (String tool : List.of("testing.maven", "testing.gradle")) {
            forbid(not(internal(tool)).and(not(belongToAnyOf(TestFinder.class))), internal(tool));
            forbid(internal(tool), internal("schedule", "testing.runner"));
        }
    }

    @Test
    void theStagesMeetOnlyInTheCoordinator() {
        forbid(internal("schedule"), internal("pool", "output"));
        forbid(internal("pool"), internal("schedule", "output"));
        forbid(internal("output"), internal("schedule", "pool"));
    }

    /** In a daemon, the process's own are nobody's. The packages that are left out run in JVMs of their own. */
    @Test
    void theCoordinatorTakesItsCallersFolderAndVariablesFromAnEnvironment() {
        noClasses()
                .that(not(
                        internal("agent", "maven", "protocol", "inputs", "kind.jbang.builder", "testing.maven.observer")
                                .or(resideInAnyPackage("dev.salvo.cli.install"))
                                .or(belongToAnyOf(Environment.class, Locales.class, Platform.class, Job.class))))
                .should()
                .callMethodWhere(describe(
                        "reads the process's folder or variables",
                        call -> call.getName().matches("getenv|toAbsolutePath|getAbsolute(Path|File)")))
                .check(CLASSES);
    }

    @Test
    void onlyThePoolKnowsNetty() {
        forbid(not(internal("pool")), resideInAnyPackage("io.netty.."));
    }

    @Test
    void onlyOnePackageUsesTheJdksInternalClasses() {
        forbid(not(internal("agent.jdk")), resideInAnyPackage("jdk.internal.misc.."));
    }

    @Test
    void everyPackageSaysWhatItHolds() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.tryGetPackageInfo().isPresent());
    }

    private static void forbid(DescribedPredicate<? super JavaClass> from, DescribedPredicate<? super JavaClass> to) {
        noClasses().that(from).should().dependOnClassesThat(to).check(CLASSES);
    }

    private static DescribedPredicate<JavaClass> internal(String... names) {
        return resideInAnyPackage(Stream.of(names)
                .map(name -> "dev.salvo.internal." + name + "..")
                .toArray(String[]::new));
    }

    private static boolean isIn(JavaClass type, String module) {
        return type.getSource()
                .map(source -> source.getUri().toString().contains(module))
                .orElse(false);
    }
}
