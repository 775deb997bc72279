package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When Maven is asked, what it is told, and what it runs itself. */
class MavenBuildIT {
    private static final String ASKED = "building with Maven";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aBuildIsUsedAgainOnlyWhileNothingHasChanged() throws Exception {
        MavenProjects.copy("changes", box);
        assertThat(box.salvo("test", "--report", "report.json").exited(0).err()).contains(ASKED, "tests: 3 passed");
        assertThat(box.salvo("test", "--report", "report.json", "SameTest#su*")
                        .exited(0)
                        .err())
                .isEqualTo("salvo: tests: 1 passed, 0 failed, 0 skipped, in 1 class\n");
        assertThat(box.salvo("test", "--report", "report.json", "SameTest#none")
                        .exited(2)
                        .err())
                .contains("found no tests");

        box.write("../parent/pom.xml", box.read("../parent/pom.xml").replace(">slow<", ">other<"));
        assertThat(box.salvo("test", "--report", "report.json").exited(1).err())
                .contains("parent/pom.xml has changed", "FAILED demo.SameTest.slow");

        box.write("lib/src/main/java/demo/Sum.java", "no Java at all");
        assertThat(box.salvo("test", "--report", "report.json").exited(2).err())
                .contains("Sum.java has changed", "Sum.java:[1,", "the Maven build failed");
        assertThat(box.report().column("id")).containsExactly("*");
        assertThat(box.salvo("test", "--report", "report.json").exited(2).err())
                .contains("the last build did not pass");
    }

    @Test
    void argumentsAndVariablesReachMaven() throws Exception {
        MavenProjects.copy("changes", box);
        box.salvo("test", "-Dfull", "-Dtest=SameTest#slow+inLib", "-pl", "app", "-am")
                .exited(1);
        assertThat(MavenProjects.outcomes(box.path("app"))).containsExactly("SameTest.slow failure");
        assertThat(MavenProjects.outcomes(box.path("lib"))).containsExactly("SameTest.inLib passed");

        box.env("DEMO_MODE", "good")
                .salvo("test", "-Pfull", "SameTest#mode+slow")
                .exited(1);
        assertThat(MavenProjects.outcomes(box.path("app")))
                .containsExactly("SameTest.mode passed", "SameTest.slow failure");
        assertThat(box.env("DEMO_MODE", "bad")
                        .salvo("test", "-Pfull", "SameTest#mode+slow")
                        .exited(1)
                        .err())
                .contains(ASKED + ", since an environment variable has changed");
        assertThat(MavenProjects.outcomes(box.path("app")))
                .containsExactly("SameTest.mode failure", "SameTest.slow failure");
    }

    @Test
    void coverageJoinsForksAndAHandedOverExecutionAndItsCheckCanFail() throws Exception {
        MavenProjects.copy("coverage", box);

        Ended ended =
                box.salvo("test", "--workers", "2", "--report", "report.json").exited(1);

        assertThat(ended.out()).contains("Rule violated");
        assertThat(ended.err())
                .contains(
                        "coverage@checks is handed to Surefire, since it sets skipAfterFailureCount",
                        "Coverage checks have not been met")
                .endsWith("tests: 3 passed, 0 failed, 0 skipped, in 3 classes\n");

        assertThat(box.report().column("name")).hasSize(4).endsWith("mvn after tests");
        assertThat(box.report().column("status")).containsExactly("passed", "passed", "passed", "failed");
        // Instructions, branches and lines, each missed and then covered.
        assertThat(box.read("target/site/jacoco/jacoco.csv")).contains("demo,Sign,5,13,1,5,2,2,");
    }

    @Test
    void aMavenThatIgnoresTheExtensionRunsTheTestsItself() throws Exception {
        MavenProjects.copy("changes", box);
        wrapper("""
                for word; do shift; case $word in -Dmaven.ext.class.path=*) ;; *) set -- "$@" "$word" ;; esac; done
                exec mvn "$@"
                """);

        assertThat(box.env("DEMO_CI", "1").salvo("test").exited(1).err())
                .contains("the whole build is handed to Maven, since Maven did not load Salvo's extension")
                .contains("FAILED demo.SameTest.slow", "tests: 3 passed, 1 failed");
    }

    @Test
    void offlineAWrapperIsNotLetDownloadMaven() throws Exception {
        box.write("pom.xml", "<project/>");
        box.write(".mvn/wrapper/maven-wrapper.properties", "distributionUrl=http://127.0.0.1:9/apache-maven-9-bin.zip");
        wrapper("touch downloaded");

        assertThat(box.salvo("test", "-o").exited(2).err())
                .contains("mvnw would have to download Maven", "'modelVersion' is missing");
        assertThat(box.path("downloaded")).doesNotExist();
    }

    private void wrapper(String script) {
        assertThat(box.write("mvnw", "#!/bin/sh\n" + script).toFile().setExecutable(true))
                .isTrue();
    }
}
