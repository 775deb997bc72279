package dev.salvo.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentMovesTest {
    private static final Path JDK = Path.of("/jdk");
    private static final Environment FIRST = Environment.of(Path.of("/"), Map.of("SAME", "1", "GONE", "2", "NEW", "3"));

    private final AgentMoves moves = new AgentMoves();

    @Test
    void theOrderHoldsOnlyWhatDiffers() {
        Environment next = Environment.of(Path.of("/dev"), Map.of("SAME", "1", "NEW", "4", "LANGUAGES", ""));

        assertThat(moves.between(agent(FIRST), agent(next)))
                .isEqualTo(new Message.Move("/dev", Map.of("NEW", "4", "LANGUAGES", ""), List.of("GONE")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG", "LC_TIME", "TZ", "JAVA_TOOL_OPTIONS", "LD_PRELOAD", "HOME"})
    void aVariableThatIsReadOnceTakesANewJvmWhetherItComesOrGoes(String name) {
        AgentSpec with = agent(FIRST.with(Map.of(name, "-Dx")));

        assertThat(moves.between(agent(FIRST), with)).isNull();
        assertThat(moves.between(with, agent(FIRST))).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Duser.dir=/", "-XX:CompileCommandFile=commands"})
    void anOptionThatDependsOnTheFolderAllowsOnlyOtherVariables(String option) {
        AgentSpec agent = agent(FIRST, option);

        assertThat(moves.between(agent, agent.in(FIRST.in(Path.of("/dev"))))).isNull();
        assertThat(moves.between(agent, agent.in(FIRST.with(Map.of("A", "b"))))).isNotNull();
    }

    @Test
    void aFolderThatHasBeenReplacedIsEnteredAgain(@TempDir Path parent) throws IOException {
        Path folder = Files.createDirectory(parent.resolve("in"));
        AgentSpec before = agent(FIRST.in(folder));
        Files.move(folder, parent.resolve("old"));
        Files.createDirectory(folder);

        assertThat(moves.between(before, agent(FIRST.in(folder))))
                .isEqualTo(new Message.Move(folder.toString(), Map.of(), List.of()));
    }

    @Test
    void noAgentMovesThatKeepsStaticsHasOtherOptionsOrIsOnAJdkThatCannot() {
        Environment next = FIRST.with(Map.of("A", "b"));
        AgentSpec ofTests = new AgentSpec(JDK, List.of(), FIRST, "tests", false);

        assertThat(moves.between(ofTests, ofTests.in(next))).isNull();
        assertThat(moves.between(agent(FIRST), agent(next, "-Da=b"))).isNull();
        assertThat(moves.between(agent(FIRST), agent(next))).isNotNull();
        moves.noteUnsupported(JDK);
        assertThat(moves.between(agent(FIRST), agent(next))).isNull();
    }

    private static AgentSpec agent(Environment environment, String... options) {
        return new AgentSpec(JDK, List.of(options), environment, "", false);
    }
}
