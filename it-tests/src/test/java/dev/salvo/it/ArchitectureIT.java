package dev.salvo.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.of("runner-agent", "runner-api", "runner-cli")
                    .map(module -> Sandbox.PROJECT.resolve(module + "/target/classes"))
                    .toList());

    @Test
    void dependenciesPointFromTheCommandThroughTheLibraryToTheAgent() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("command")
                .definedBy("dev.salvo.cli..")
                .layer("agent")
                .definedBy("dev.salvo.internal.agent..", "dev.salvo.internal.wire..")
                .layer("library")
                .definedBy(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "in runner-api",
                        type -> type.getSource()
                                .map(source -> source.getUri().toString().contains("runner-api"))
                                .orElse(false)))
                .whereLayer("command")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("library")
                .mayOnlyBeAccessedByLayers("command")
                .whereLayer("agent")
                .mayOnlyBeAccessedByLayers("library")
                .check(CLASSES);
    }

    @Test
    void theCommandUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.salvo.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.salvo.internal..")
                .check(CLASSES);
    }

    @Test
    void onlyTheLaunchStageKnowsNetty() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.salvo.internal.launch")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.netty..")
                .check(CLASSES);
    }

    @Test
    void noStageKnowsAKindOfJob() {
        noClasses()
                .that()
                .resideInAnyPackage(internal("plan", "schedule", "policy", "launch", "output", "os"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(internal("script", "jshell", "jbang", "command", "junit", "call", "compose"))
                .check(CLASSES);
    }

    @Test
    void theSchedulerKnowsNoProcess() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.salvo.internal.schedule", "dev.salvo.internal.policy")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.salvo.internal.launch")
                .check(CLASSES);
    }

    private static String[] internal(String... names) {
        return Stream.of(names).map(name -> "dev.salvo.internal." + name + "..").toArray(String[]::new);
    }
}
