package dev.salvo.cli.operands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class WordsTest {

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.strings()
                .withChars("a \t'\"\\$é*")
                .ofMaxLength(8)
                .list()
                .ofMaxSize(5);
    }

    @Property(seed = "8", tries = 500)
    void wordsQuotedEitherWayComeBackAsTheyWere(@ForAll("words") List<String> words) {
        assertThat(Words.split(words.stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "))))
                .isEqualTo(words);
        assertThat(Words.split(words.stream()
                        .map(word -> '"' + word.replaceAll("[\"\\\\$]", "\\\\$0") + '"')
                        .collect(Collectors.joining("  "))))
                .isEqualTo(words);
    }

    @Test
    void anOpenQuoteIsRefused() {
        assertThatThrownBy(() -> Words.split("a 'b"))
                .isInstanceOf(SalvoException.class)
                .hasMessageContaining("never closed");
    }
}
