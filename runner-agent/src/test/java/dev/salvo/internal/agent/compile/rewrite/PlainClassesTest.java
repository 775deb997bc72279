package dev.salvo.internal.agent.compile.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is linked ahead. That the result behaves as under {@code java} is for the black-box tests to show. */
class PlainClassesTest {

    @TempDir
    Path folder;

    @Test
    void aLambdaThatCapturesNothingAndAJoinOfValuesNeedNoLinking() throws IOException {
        PlainClasses linked = linkedAhead("(java.util.function.IntFunction<String>) n -> \"item \" + n");
        assertThat(linked.lambdas()).hasSize(1);
        assertThat(bootstrapsIn(linked)).isEmpty();
    }

    @Test
    void aJoinThatIsPrintedAtOnceNeedsNoLinking() throws IOException {
        assertThat(bootstrapsIn(linkedAhead("System.out.append(text + \": \" + 1.5 * text.length())")))
                .isEmpty();
    }

    @Test
    void aLambdaThatCapturesAndAGrowingStringAreLeftToTheJdk() throws IOException {
        assertThat(bootstrapsIn(linkedAhead("(Runnable) () -> text.length()"))).containsExactly("LambdaMetafactory");
        assertThat(bootstrapsIn(linkedAhead("text + 1"))).containsExactly("StringConcatFactory");
    }

    private PlainClasses linkedAhead(String expression) throws IOException {
        Path source = Files.writeString(
                folder.resolve("A.java"), "class A { Object of(String text) { return " + expression + "; } }");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        return PlainClasses.linkedAhead(Map.of("A", Files.readAllBytes(folder.resolve("A.class"))));
    }

    private static List<String> bootstrapsIn(PlainClasses linked) {
        String constants = new String(linked.classes().values().iterator().next(), StandardCharsets.ISO_8859_1);
        return Stream.of("LambdaMetafactory", "StringConcatFactory")
                .filter(constants::contains)
                .toList();
    }
}
