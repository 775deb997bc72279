package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void theLastListVariesFastestAndPairedListsVaryTogether() {
        assertThat(combine("::: a b :::+ 1 2 :::: -", "x\ny\n")).containsExactly("a 1 x", "a 1 y", "b 2 x", "b 2 y");
        assertThat(notes).isEmpty();
    }

    @Test
    void valuesWithoutAPartnerAreLeftOutWithANote() {
        assertThat(combine("::: a b c ::::+ -", "1\n2")).containsExactly("a 1", "b 2");
        assertThat(notes).singleElement().asString().contains("2 and 3 values");
    }

    @Test
    void anEmptyLineIsAValueWithANote() {
        assertThat(combine("::: a b c ::::+ -", "1\n\n3\n")).containsExactly("a 1", "b ", "c 3");
        assertThat(notes).singleElement().asString().startsWith("value 2 of standard input is blank");
    }

    @Test
    void aListCannotBeEmptyNorStandardInputBeReadTwice() {
        assertThatThrownBy(() -> combine("::: ::: a", "")).hasMessageEndingWith("no value follows :::");
        assertThatThrownBy(() -> combine("::: a ::::", "")).hasMessageEndingWith("no file follows ::::");
        assertThatThrownBy(() -> combine(":::: -", "")).hasMessageEndingWith("standard input has no values");
        assertThatThrownBy(() -> combine(":::: - -", "a")).hasMessageEndingWith("cannot both read standard input");
    }

    @Property(seed = "14", tries = 200)
    void linesComeBackUnchangedHoweverTheFileWasSaved(@ForAll("lines") List<String> lines) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = String.join(end, lines) + end;
            assertThat(read(text.getBytes(UTF_8), false)).isEqualTo(lines);
            for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
                assertThat(read(("\uFEFF" + text).getBytes(charset), false)).isEqualTo(lines);
            }
        }
    }

    @Test
    void betweenNulsAValueMayHoldAnything() {
        assertThat(read("a\0b\r\n\0\0c\r".getBytes(UTF_8), true)).containsExactly("a", "b\r\n", "", "c\r");
    }

    @Test
    void anEncodingIsNeverGuessed() {
        assertThatThrownBy(() -> read("a\ncafé\n".getBytes(ISO_8859_1), false))
                .hasMessageStartingWith("value 2 of the list is not valid UTF-8");
        assertThatThrownBy(() -> read("a\0b\0".getBytes(UTF_8), false)).hasMessageContaining("Use -0");
    }

    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.strings()
                .withChars("a é#\t'\u2028")
                .ofMaxLength(4)
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    private static List<String> read(byte[] bytes, boolean nulSeparated) {
        return ValueFile.read(new ByteArrayInputStream(bytes), "the list", nulSeparated);
    }

    private List<String> combine(String words, String input) {
        return new Values(false, new StandardInput(new ByteArrayInputStream(input.getBytes(UTF_8))), notes::add)
                .combine(List.of(words.split(" ", -1))).stream()
                        .map(values -> String.join(" ", values))
                        .toList();
    }
}
