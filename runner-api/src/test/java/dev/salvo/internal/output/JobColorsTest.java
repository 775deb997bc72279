package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobColorsTest {
    /** A caret stands for the start of an escape, and a slash for a newline. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^31ma/b^0m/c/               | ^31ma^0m/^31mb^0m/c/
            ^1m^32ma^39m^22m/b/         | ^1m^32ma^39m^22m/b/
            ^1;38;5;0;44ma^49m//b       | ^1;38;5;0;44ma^49m^0m//^1;38;5;0mb^0m
            ^48;2;0;0;0;4:3ma/^mb       | ^48;2;0;0;0;4:3ma^0m/^48;2;0;0;0;4:3m^mb
            ^31ma^92m/b/^0m             | ^31ma^92m^0m/^92mb^0m/
            ^2Ka^1A/                    | ^2Ka^1A/
            """)
    void eachLineSetsAndResetsWhatIsInForce(String written, String printed) {
        assertThat(new JobColors().confine(bytes(written))).isEqualTo(bytes(printed));
    }

    @Property(seed = "17", tries = 300)
    void howeverOutputIsCutEachPieceIsWholeAndInItsColour(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> words = List.of("é", "€", "\uD83D\uDE00", "x", "^2K");
        StringBuilder text = new StringBuilder();
        random.ints(12, 0, words.size()).forEach(word -> text.append(words.get(word)));
        byte[] written = bytes("^38;5;200m" + text);
        JobColors colors = new JobColors();

        StringBuilder printed = new StringBuilder();
        for (int from = 0, to; from < written.length; from = to) {
            to = Math.min(written.length, from + 1 + random.nextInt(5));
            String piece =
                    new String(colors.confine(Arrays.copyOfRange(written, from, to)), UTF_8).replace("\u001b[", "^");
            assertThat(piece).matches("|\\^38;5;200m(é|€|\uD83D\uDE00|x|\\^2K)+\\^0m");
            printed.append(piece.replace("^38;5;200m", "").replace("^0m", ""));
        }

        assertThat(printed).hasToString(text.toString());
    }

    private static byte[] bytes(String text) {
        return text.replace("^", "\u001b[").replace('/', '\n').getBytes(UTF_8);
    }
}
