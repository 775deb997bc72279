package dev.salvo.internal.protocol.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SourceTextTest {

    @Provide
    Arbitrary<String> western() {
        return Arbitraries.strings().withChars("abc {};\r\néüß€").map(text -> "// " + text.replaceAll("[éüß€]", "$0 "));
    }

    @Property(seed = "4", tries = 200)
    void textReadsTheSameHoweverItWasSaved(@ForAll("western") String text) {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertThat(SourceText.decode(text.getBytes(Charset.forName(charset))))
                    .isEqualTo(text);
            assertThat(SourceText.decode(("\uFEFF" + text).getBytes(Charset.forName(charset))))
                    .isEqualTo(text);
        }
        assertThat(SourceText.decode(text.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(text);
    }

    @Test
    void aReplacementCharacterInValidUtf8IsNoSignOfAnotherEncoding() {
        assertThat(SourceText.decode("é\uFFFD".getBytes(UTF_8))).isEqualTo("é\uFFFD");
    }
}
