package dev.salvo.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.internal.os.Environment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
    private static final List<Group> GROUPS =
            List.of(PoolOptions.GROUP, LaunchOptions.GROUP, OutputOptions.GROUP, ControlOptions.GROUP);

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.strings().withChars("-=:'\" ejD1k").ofMaxLength(6);
    }

    @Property(seed = "9", tries = 500)
    void anyValueReachesItsOptionUnchangedHoweverItIsAttached(@ForAll("awkward") String value) {
        Arguments arguments = parse(
                List.of("--env", value, "A.java", "--env=" + value, "-e", value, "-eK" + value), GROUPS, Map.of());
        assertThat(arguments.all(LaunchOptions.ENV)).containsExactly(value, value, value, "K" + value);
        assertThat(arguments.operands()).containsExactly("A.java");
    }

    @Property(seed = "10", tries = 300)
    void durationsAndSizesHaveTheirUnits(@ForAll @net.jqwik.api.constraints.IntRange(max = 1_000_000) int n) {
        assertThat(Quantities.seconds("" + n))
                .isEqualTo(Quantities.milliseconds(n + "s"))
                .isEqualTo(Duration.ofSeconds(n));
        assertThat(Quantities.milliseconds("" + n))
                .isEqualTo(Quantities.seconds(n + "ms"))
                .isEqualTo(Duration.ofMillis(n));
        assertThat(Quantities.seconds(n + ".5m"))
                .isEqualTo(Duration.ofMinutes(n).plusSeconds(30));
        assertThat(Quantities.size(n + "M"))
                .isEqualTo(Quantities.size(n * 1024L + "kb"))
                .isEqualTo((long) n << 20);
    }

    @Test
    void allThatFollowsAScriptOptionIsForThatScript() {
        for (String line : List.of("-k --script -a -g -- :::", "-k --script=-a -g -- :::")) {
            Arguments arguments =
                    parse(List.of(line.split(" ")), List.of(ControlOptions.GROUP, LaunchOptions.GROUP), Map.of());
            assertThat(arguments.operands()).containsExactly("-a");
            assertThat(arguments.forJobs()).containsExactly("-g", "--", ":::");
        }
    }

    @Test
    void shortFlagsCanBeBundledAndWhatFollowsTheMarkersIsSetAside() {
        Arguments arguments = parse(List.of("-kg", "A.java", ":::", "-1", "--", "--ordered", ":::"), GROUPS, Map.of());
        assertThat(arguments.has(ControlOptions.KILL_OTHERS) && arguments.has(OutputOptions.ORDERED))
                .isTrue();
        assertThat(arguments.values()).containsExactly(":::", "-1");
        assertThat(arguments.forJobs()).containsExactly("--ordered", ":::");
    }

    @Test
    void javasSpellingsOfTheClassPathAreUnderstood() {
        Arguments arguments = parse(List.of("-cp", "a", "-classpath", "b"), GROUPS, Map.of());
        assertThat(arguments.all(LaunchOptions.CLASS_PATH)).containsExactly("a", "b");
    }

    @Test
    void anOptionOnTheCommandLineOverridesAConflictingVariable() {
        Arguments arguments =
                parse(List.of("--cmd", "sh", "-q"), GROUPS, Map.of("SALVO_SHELL", "true", "SALVO_VERBOSE", "true"));
        assertThat(List.of(LaunchOptions.CMD, LaunchOptions.SHELL, OutputOptions.QUIET, OutputOptions.VERBOSE))
                .filteredOn(arguments::has)
                .containsExactly(LaunchOptions.CMD, OutputOptions.QUIET);
        assertThatThrownBy(() -> parse(List.of(), GROUPS, Map.of("SALVO_GROUP", "1", "SALVO_CHUNKED", "1")))
                .hasMessageStartingWith("SALVO_GROUP and SALVO_CHUNKED contradict");
    }

    @Test
    void theVariableOfAnOptionThatACommandLacksIsIgnored() {
        Arguments arguments = parse(
                List.of(), List.of(LaunchOptions.GROUP.without(LaunchOptions.SHELL)), Map.of("SALVO_SHELL", "true"));
        assertThat(arguments.has(LaunchOptions.SHELL)).isFalse();
    }

    @Test
    void theErrorForABadValueNamesItsVariable() {
        Arguments arguments = parse(List.of(), GROUPS, Map.of("SALVO_RETRIES", "few"));
        assertThatThrownBy(() -> ControlOptions.rules(arguments)).hasMessageStartingWith("SALVO_RETRIES: 'few'");
    }

    @Test
    void headerMayBeSpelledAsForGnuParallel() {
        for (String spelling : List.of("--header", "--header :", "--header=:")) {
            Arguments arguments =
                    parse(List.of((spelling + " A.java").split(" ", -1)), List.of(ValueOptions.GROUP), Map.of());

            assertThat(arguments.has(ValueOptions.HEADER)).isTrue();
            assertThat(arguments.operands()).containsExactly("A.java");
        }
    }

    @Test
    void theLastSpellingOfAnOptionIsKnown() {
        Map<String, String> variables = Map.of("SALVO_RETRIES", "2");
        List<Group> groups = List.of(ControlOptions.GROUP);

        assertThat(parse(List.of(), groups, variables).isSpelled(ControlOptions.RESTART_TRIES, "retries"))
                .isTrue();
        assertThat(parse(List.of("--retries", "1", "--restart-tries", "1"), groups, variables)
                        .isSpelled(ControlOptions.RESTART_TRIES, "retries"))
                .isFalse();
    }

    private static Arguments parse(List<String> words, List<Group> groups, Map<String, String> variables) {
        return Arguments.parse(words, groups, Environment.of(Path.of("/"), variables));
    }
}
