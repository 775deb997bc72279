package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
    private static final ValueFormat CSV = new ValueFormat(false, null, true, true, false, 1);
    private static final ValueFormat CSV_WITHOUT_HEADER = new ValueFormat(false, null, true, false, false, 1);

    @Property(seed = "28", tries = 300)
    void cellsComeBackUnchangedHoweverASpreadsheetSavedThem(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = pick(random, ",", ";", "\t");
        String end = pick(random, "\n", "\r\n", "\r");
        List<String> names = List.of("city", "two words", "größe", "n").subList(0, 2 + random.nextInt(3));
        StringBuilder text = new StringBuilder(pick(random, "", "\uFEFF")).append(String.join(separator, names));
        List<List<String>> rows = new ArrayList<>();
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
            List<String> row = new ArrayList<>(List.of("x" + cell(random)));
            while (row.size() < names.size()) {
                row.add(cell(random));
            }
            rows.add(row);
            text.append(pick(random, "", end, end + separator.repeat(names.size() - 1)))
                    .append(end);
            text.append(row.stream()
                    .map(cell -> cell.matches("[^\"\r\n" + separator + "]*") && random.nextBoolean()
                            ? cell
                            : '"' + cell.replace("\"", "\"\"") + '"')
                    .collect(Collectors.joining(separator)));
        }

        assertThat(read(text + pick(random, "", end), CSV)).isEqualTo(new Table(names, rows));
    }

    @Property(seed = "28", tries = 2000)
    void anyTextIsATableOfOneWidthOrIsRefusedWithAMessage(@ForAll long seed) {
        Random random = new Random(seed);
        try {
            Table table =
                    read(cell(random) + cell(random) + cell(random), random.nextBoolean() ? CSV : CSV_WITHOUT_HEADER);
            assertThat(table.rows())
                    .isNotEmpty()
                    .allMatch(row -> row.size() == table.names().size());
        } catch (SalvoException refused) {
            assertThat(refused).hasMessageContaining("standard input");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b/1,2/3/4,5            | line 3 of standard input has 1 column, but the header has 2
            a,b/"1/1",2//3,4,5/6,7   | line 5 of standard input has 3 columns, but the header has 2
            Sales/a,b/1,2            | line 1 of standard input has 1 column, but the rows below it have 2. If it is a title
            /Sales//a;b/1;2          | line 2 of standard input has 1 column
            Sales, 2026/a;b;c/1;2;3  | line 1 of standard input has 1 column
            Sales,,/a,b,c/1,2,3      | line 1 of standard input is the header, but has no name for column 2. If it is a title
            a,b/1,"2/3,4             | line 2 of standard input has a quote that is never closed
            a,b/"1/",2/"3"x,4        | line 4 of standard input is not valid CSV
            a,b;c/1,2;3              | could be separated by ',' or by ';'
            a,b,a/1,2,3              | line 1 of standard input names two columns 'a'
            a,b/,                    | standard input has no values
            """)
    void aTableThatCouldBeMisreadIsRefused(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), CSV))
                .isInstanceOf(SalvoException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a;b/1,5;2,5        | [a, b] [[1,5, 2,5]]
            sep=;/a,b;c/1,2;3  | [a,b, c] [[1,2, 3]]
            a/x;y/z            | [a] [[x;y], [z]]
            ,a/0,x             | [, a] [[0, x]]
            a, b,,/1, 2,,      | [a, b] [[1,  2]]
            a,b/5" disk,2/3,4  | [a, b] [[5" disk, 2], [3, 4]]
            """)
    void otherHabitsOfSpreadsheetsAreRead(String lines, String expected) {
        Table table = read(lines.replace('/', '\n'), CSV);

        assertThat(table.names() + " " + table.rows()).isEqualTo(expected);
    }

    @Test
    void withoutAHeaderTheOddRowIsBlamedEvenIfItComesFirst() {
        assertThatThrownBy(() -> read("1,2,3\n4,5\n6,7\n", CSV_WITHOUT_HEADER))
                .hasMessage("line 1 of standard input has 3 columns, but the other rows have 2");
    }

    @Test
    void aRegularExpressionSplitsAndTrimsAsInGnuParallel() {
        ValueFormat format = new ValueFormat(false, "[,:]", false, false, false, 1);

        assertThat(read("a, b :\"c\r\n\r\n,,d\r\n", format).rows())
                .containsExactly(List.of("a", "b", "\"c"), List.of("", "", "d"));
    }

    private static Table read(String text, ValueFormat format) {
        StandardInput input = new StandardInput(new ByteArrayInputStream(text.getBytes(UTF_8)), Path.of("/dev/null"));
        return new ValueLists(format, input, Environment.ofThisProcess(), note -> {}).ofFile("-");
    }

    private static String cell(Random random) {
        return Stream.generate(() -> pick(random, "a", "é", " ", "#", ",", ";", "\t", "\"", "\n", "\r\n"))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
