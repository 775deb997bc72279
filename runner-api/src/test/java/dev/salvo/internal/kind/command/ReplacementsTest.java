package dev.salvo.internal.kind.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacementsTest {
    /** Each of its twelve placeholders is quoted in another way, and prints its value in angle brackets. */
    private static final String EVERY_QUOTING = """
            show() { printf '<%s>' {}; } # it's a comment
            printf '<%s>' {} "{}" '{}' "$(printf %s {})" "$(printf %s '{}')" "`printf %s {}`"
            printf '<%s>' "$(case a in a) printf %s {};; esac)" "${unset:-{}}"
            set -- other; show
            cat <<-END; (printf '<%s>' {})
            \t<{}>'
            \tEND
            printf '<%s>' {}""";

    /** The right values are those of GNU parallel 20221122. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src/a.tar.gz | src/a.tar | a.tar.gz | src | a.tar
            a.b/c        | a.b/c     | c        | a.b | c
            a/.b         | a/        | .b       | a   | ''
            a/b.c/       | a/b.c/    | ''       | a   | ''
            a//b         | a//b      | b        | a   | b
            /            | /         | ''       | /   | ''
            //a          | //a       | a        | /   | a
            a.           | a         | a.       | .   | a
            ''           | ''        | ''       | .   | ''
            """)
    void aPathIsTakenApartAsByGnuParallel(String value, String stem, String name, String folder, String bareName) {
        assertThat(of(value).inArguments(List.of("{.}", "{/}", "{//}", "{/.}")))
                .containsExactly(stem, name, folder, bareName);
    }

    @Test
    void aPositionPicksOneValueAndAValueIsNeverReplacedItself() {
        assertThat(of("a/{2}.x", "$1 b").inArguments(List.of("{}", "<{}>", "{1/.}", "{-1}", "{#}:{%}", "\\{}", "{0}")))
                .containsExactly("a/{2}.x", "$1 b", "<a/{2}.x $1 b>", "{2}", "$1 b", "7:3", "{}", "{0}");
    }

    @Property(seed = "11", tries = 60)
    void aValueStaysTextHoweverItsPlaceholderIsQuoted(@ForAll("shellText") String text) throws IOException {
        String value = text + ".";
        String shown = "<" + value + ">";
        assertThat(run(of(value).inShell(EVERY_QUOTING))).isEqualTo(shown.repeat(10) + "'\n" + shown.repeat(2));
    }

    @Property(seed = "12", tries = 30)
    void whatIsShownCouldBeTypedForTheSameResult(@ForAll("shellText") String value) throws IOException {
        assertThat(run(of(value).shown("printf '<%s>' {} \"{}\" '{}'"))).isEqualTo(("<" + value + ">").repeat(3));
    }

    @Test
    void arithmeticTakesOnlyNumbers() throws IOException {
        assertThat(run(of("20").inShell("echo $(( ({} + 1) * 2 )) {}"))).isEqualTo("42 20\n");
        assertThatThrownBy(() -> of("a[$(id)]").inShell("echo $(({}))")).hasMessageContaining("not a whole number");
    }

    @Test
    void aPlaceholderThatCannotBeReplacedIsRefused() {
        assertThatThrownBy(() -> of("a").inShell("rm -r {2}/")).hasMessageStartingWith("there is no value for {2}");
        assertThatThrownBy(() -> of().inArguments(List.of("{}"))).hasMessageStartingWith("there is no value for {}");
        assertThatThrownBy(() -> of("a").inShell("cat <<'E'\n{}\nE")).hasMessageContaining("here-document");
    }

    @Provide
    Arbitrary<String> shellText() {
        return Arbitraries.strings().withChars("a *?~#{}$()`'\"\\;|&<>\n\t").ofMaxLength(12);
    }

    private static Replacements of(String... values) {
        return new Replacements(List.of(values), 7, "3");
    }

    private static String run(String command) throws IOException {
        Process shell = new ProcessBuilder("/bin/sh", "-c", command)
                .redirectErrorStream(true)
                .start();
        return new String(shell.getInputStream().readAllBytes(), UTF_8);
    }
}
