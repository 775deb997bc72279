package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.internal.os.Environment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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

    /** The right values of this test and the next are those of GNU parallel 20221122. */
    @Test
    void maxArgsGroupsWholeCombinations() {
        assertThat(combine("::: a b c", "", format(false, 2))).containsExactly("a b", "c");
        assertThat(combine("::: a b ::: 1 2", "", format(false, 3))).containsExactly("a 1 a 2 b 1", "b 2");
        assertThat(combine("::: a b", "", format(false, 0))).containsExactly("", "");
    }

    @Test
    void noRunIfEmptySkipsBlankValuesAndAllowsAnEmptyList() {
        assertThat(combine(":::: -", "a\n\n \nb\n", format(true, 1))).containsExactly("a", "b");
        assertThat(combine("::: a :::: -", "", format(true, 1))).isEmpty();
        assertThat(combine(":::", "", format(true, 1))).isEmpty();
        assertThat(notes).isEmpty();
    }

    @Test
    void aValueFromAPipeIsHandedOutBeforeTheNextIsRead() {
        InputStream stuck = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("it would block");
            }
        };
        Values values = open(
                ":::: - ::: 1 2",
                new SequenceInputStream(new ByteArrayInputStream("a\n".getBytes(UTF_8)), stuck),
                format(false, 1),
                true);

        assertThat(values.areArriving()).isTrue();
        assertThat(values.next()).containsExactly("a", "1");
        assertThat(values.next()).containsExactly("a", "2");
        assertThatThrownBy(values::next).hasMessage("cannot read standard input: it would block");
    }

    @Test
    void aPipeIsReadWholeIfItsListIsRepeatedOrPaired() {
        for (String words : List.of("::: 1 2 :::: -", ":::: - :::+ 1")) {
            assertThat(open(words, new ByteArrayInputStream(new byte[] {'a'}), format(false, 1), true)
                            .areArriving())
                    .isFalse();
        }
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

    /** The bytes arrive one by one, as they may from a pipe. */
    private static List<String> read(byte[] bytes, boolean nulSeparated) {
        InputStream trickle = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, 1);
            }
        };
        return Stream.generate(ValueFile.of(trickle, "the list", nulSeparated)::next)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    private static ValueFormat format(boolean noRunIfEmpty, int maxArgs) {
        return new ValueFormat(false, null, false, false, noRunIfEmpty, maxArgs);
    }

    private List<String> combine(String words, String input) {
        return combine(words, input, format(false, 1));
    }

    private List<String> combine(String words, String input, ValueFormat format) {
        Values values = open(words, new ByteArrayInputStream(input.getBytes(UTF_8)), format, false);
        return Stream.generate(values::next)
                .takeWhile(Objects::nonNull)
                .map(each -> String.join(" ", each))
                .toList();
    }

    private Values open(String words, InputStream input, ValueFormat format, boolean mayArrive) {
        return new Values(
                List.of(words.split(" ", -1)),
                format,
                mayArrive,
                new StandardInput(input, Path.of("/dev/null")),
                Environment.ofThisProcess(),
                notes::add);
    }
}
