package dev.salvo.internal.testing.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.testing.ClassFilter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourceOperandsTest {
    private static final Path FILE = Path.of("src/test/java/demo/SumTest.java");

    @Test
    void commentsAndLiteralsHideNoPackageAndDeclareNoClass() {
        String text = """
                // Covers src/main/java/*.java; package other
                package demo;
                /** Not a class Comment. */
                class SumTest { String text = "} class Literal {"; class Inner {} }
                """;

        assertThat(SourceOperands.patternOf(FILE, text)).isEqualTo("demo.SumTest");
    }

    @Test
    void everyTopLevelClassOfTheFileIsChosen() {
        String text = "package demo; class SumTest {} @Tag(\"big\") final class BigSums {}";
        ClassFilter filter = new ClassFilter(List.of(SourceOperands.patternOf(FILE, text)));

        assertThat(Stream.of("demo.SumTest", "demo.BigSums", "demo.MeanTest", "other.BigSums")
                        .filter(filter::accepts))
                .containsExactly("demo.SumTest", "demo.BigSums");
    }
}
