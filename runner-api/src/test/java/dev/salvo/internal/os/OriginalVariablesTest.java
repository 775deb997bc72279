package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class OriginalVariablesTest {
    @Provide
    Arbitrary<Map<String, String>> variables() {
        return Arbitraries.maps(
                        Arbitraries.strings()
                                .withChars("aB_.-% \né")
                                .ofMinLength(1)
                                .ofMaxLength(8),
                        Arbitraries.strings().withChars("x= \n\\'日").ofMaxLength(20))
                .ofMaxSize(8);
    }

    @Property(seed = "1", tries = 300)
    void everyVariableSurvivesTheLaunchersDump(@ForAll("variables") Map<String, String> variables) {
        StringBuilder block = new StringBuilder();
        variables.forEach((name, value) -> block.append(name + "=" + value + "\0"));
        String dump = HexFormat.of()
                .withPrefix(" ")
                .formatHex(block.toString().getBytes(UTF_8))
                .replaceAll(".{48}", "$0\n");

        assertThat(OriginalVariables.parse(OriginalVariables.fromHex(dump.getBytes(US_ASCII)), UTF_8))
                .isEqualTo(variables);
    }

    @Test
    void theFirstOfANameCountsAndAnEntryWithoutANameOrAValueDoesNot() {
        assertThat(OriginalVariables.parse("a=1\0plain\0=x\0a=2\0b=\0cut=short".getBytes(UTF_8), UTF_8))
                .isEqualTo(Map.of("a", "1", "b", ""));
    }

    @Test
    void withNoDumpTheVariablesThatTheLauncherSavedAreGivenBack() {
        Map<String, String> inherited = Map.of(
                "LC_ALL", "C.UTF-8",
                "SALVO_USER_LC_ALL", "",
                "SALVO_USER_JAVA_TOOL_OPTIONS", "=-ea",
                "SALVO_USER__JAVA_OPTIONS", "=",
                "OTHER", "kept");

        assertThat(OriginalVariables.of(inherited))
                .isEqualTo(Map.of("JAVA_TOOL_OPTIONS", "-ea", "_JAVA_OPTIONS", "", "OTHER", "kept"));
    }
}
