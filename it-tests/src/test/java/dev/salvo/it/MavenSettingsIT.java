package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** One run of a build whose modules each use some of Surefire's settings. The outcomes are those of {@code mvn test}. */
class MavenSettingsIT {
    private static final Sandbox BOX = new Sandbox();
    private static Ended ended;

    @BeforeAll
    static void run() throws IOException {
        BOX.beforeEach(null);
        MavenProjects.copy("settings", BOX);
        new MavenRepository(BOX)
                .jar(
                        "agents/spy.jar",
                        Map.of("spy/Spy.java", """
                package spy;
                import java.lang.instrument.Instrumentation;
                public class Spy {
                    public static Instrumentation instrumentation;
                    public static void premain(String text, Instrumentation given) { instrumentation = given; }
                }
                """),
                        "--manifest",
                        BOX.write("spy.mf", "Premain-Class: spy.Spy\n").toString());
        ended = BOX.salvo("test", "--workers", "2", "--report", "report.json", "--junit-xml", "all.xml")
                .exited(1);
    }

    @AfterAll
    static void clean() {
        BOX.afterEach(null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            agents                | AgentsTest.lateProperty passed, AgentsTest.mockito passed, AgentsTest.own passed
            executions            | FirstTest.ok passed, SlowCheck.broken failure, kit.ContractTest.scanned passed
            files                 | FilesSpec.broken failure, FilesSpec.lateResource passed, FilesSpec.surroundings passed
            fork-number           | LeftTest.meetsTheOtherFork passed, RightTest.meetsTheOtherFork passed
            junit4-beside-jupiter | NewTest.ok passed
            module-path           | PluginsTest.none error
            rerun                 | SetupTest. flakyFailure, SetupTest.a passed, WobblyTest.never failure, WobblyTest.steady passed, WobblyTest.wobbles flakyFailure
            root-store            | ATest.up passed, BTest.up passed, CTest.up passed, JUnit Jupiter.JUnit Jupiter error
            testng                | NgTest.broken failure
            """)
    void eachModuleHasMavensOutcomes(String module, String outcomes) throws Exception {
        assertThat(MavenProjects.outcomes(BOX.path(module))).containsExactly(outcomes.split(", "));
    }

    @Test
    void eachClassIsAJobOfItsOwn() {
        assertThat(ended.err()).doesNotContain("is handed to", "runs as one job");
        assertThat(BOX.report().column("name")).hasSize(16).contains("demo.SlowCheck", "demo.NgTest");
    }

    @Test
    void flakyTestsAreToldAndCounted() throws Exception {
        assertThat(ended.err()).contains("FLAKY demo.WobblyTest.wobbles", " passed (2 flaky), ");
        assertThat(SurefireXml.read(BOX.path("all.xml")).outcomes()).contains("demo.WobblyTest.wobbles flakyFailure");
    }

    @Test
    void aFailureShowsNoFrameOfTheRunners() {
        assertThat(ended.err())
                .contains("the server did not stop", "at demo.Once.close")
                .doesNotContain("surefire.", "dev.salvo", "org.testng");
    }

    @Test
    void reportsHaveSurefiresNamesAndHoldTheOutput() throws Exception {
        assertThat(BOX.path("testng/target/surefire-reports/TEST-TestSuite.xml"))
                .exists();
        assertThat(SurefireXml.read(BOX.path("files/target/surefire-reports/TEST-demo.FilesSpec.xml"))
                        .all("system-out"))
                .extracting(Element::getTextContent)
                .containsExactly("<&&#1;]]>\n");
    }
}
