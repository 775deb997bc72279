package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.os.TempFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Changes three copies of a project alike. After each step it compares {@code mvn test} in one with {@code salvo test} in the
 * second, and with {@code salvo test --daemon}, which keeps Maven warm, in the third. {@code -Dsteps} and
 * {@code -DfirstSeed} give a longer run, or another.
 */
class RandomEditsIT {
    private static final int STEPS = Integer.getInteger("steps", 4);
    private static final long SEED = Long.getLong("firstSeed", 1);

    @RegisterExtension
    final Sandbox forMaven = new Sandbox();

    @RegisterExtension
    final Sandbox forSalvo = new Sandbox();

    @RegisterExtension
    final Sandbox forDaemon = new Sandbox();

    @Test
    void everyVerdictAndOutcomeIsMavens() throws Exception {
        RandomEdits mavens = new RandomEdits(forMaven, SEED);
        RandomEdits salvos = new RandomEdits(forSalvo, SEED);
        RandomEdits daemons = new RandomEdits(forDaemon, SEED);
        forDaemon.env("SALVO_DAEMON", "true");
        forMaven.env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        // Maven downloads what is missing first. Salvo would take a download during its own build for a change.
        forMaven.launch(List.of("mvn", "-B", "-q", "test")).finish().exited(0);
        takeMavensOutcomes();
        List<String> history = new ArrayList<>(List.of("start"));
        compare(salvos.options(), history);
        int skipped = 0;
        for (int step = 0; step < STEPS; step++) {
            // The comparison proves little unless Salvo does skip Maven, so the first step changes nothing.
            if (step > 0) {
                mavens.next();
                daemons.next();
            }
            history.add(step > 0 ? salvos.next() : "nothing");
            String said = compare(salvos.options(), history);
            System.out.println(
                    history.get(step + 1) + " -> " + said.lines().findFirst().orElseThrow());
            skipped += said.contains("building with Maven") ? 0 : 1;
            assertThat(skipped).as("%s", said).isPositive();
        }
        System.out.println(STEPS + " steps agree with Maven, and Salvo skipped it in " + skipped);
    }

    /** Returns what Salvo said. */
    private String compare(List<String> options, List<String> history) throws Exception {
        // Maven would stop at the first module with a failure, and Salvo goes on.
        Running running =
                forMaven.launch(words(List.of("mvn", "-B", "-q", "test", "-Dmaven.test.failure.ignore"), options));
        List<String> command = words(List.of(Sandbox.SALVO.toString(), "test", "--junit-xml", "../all.xml"), options);
        Ended salvo = forSalvo.launch(command).finish();
        Ended daemon = forDaemon.launch(command).finish();
        Ended maven = running.finish();
        boolean built = maven.exitCode() == 0;
        List<String> expected = takeMavensOutcomes();
        String context = String.join("\n", history) + "\n" + maven.out() + maven.err();
        assertAgrees(salvo, forSalvo, built ? expected : null, context);
        assertAgrees(daemon, forDaemon, built ? expected : null, context + "on the daemon:\n");
        return salvo.err();
    }

    /** The outcomes are null if Maven's build has failed. */
    private static void assertAgrees(Ended salvo, Sandbox box, List<String> expected, String context) throws Exception {
        int verdict = expected == null ? 2 : expected.stream().allMatch(outcome -> outcome.endsWith(" passed")) ? 0 : 1;
        assertThat(salvo.exitCode()).as("%s%s", context, salvo.err()).isEqualTo(verdict);
        if (expected != null) {
            assertThat(SurefireXml.read(box.path("../all.xml")).outcomes())
                    .as("%s%s", context, salvo.err())
                    .containsExactlyInAnyOrderElementsOf(
                            expected.stream().map(outcome -> "demo." + outcome).toList());
        }
    }

    private List<String> takeMavensOutcomes() throws Exception {
        List<String> outcomes = new ArrayList<>();
        for (String module : List.of("lib", "app")) {
            Path reports = forMaven.path(module + "/target/surefire-reports");
            if (Files.exists(reports)) {
                outcomes.addAll(MavenProjects.outcomes(forMaven.path(module)));
                TempFolder.deleteTree(reports);
            }
        }
        return outcomes;
    }

    private static List<String> words(List<String> command, List<String> options) {
        return Stream.concat(command.stream(), options.stream()).toList();
    }
}
