package dev.salvo.internal.kind.jbang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AliasesTest {
    private static final List<String> NAMES = List.of("lint-js", "lint-fix", "lint-css", "lint", "a.b", "axb");

    @ParameterizedTest
    @CsvSource({
        "lint-*, lint-js lint-fix lint-css",
        "lint-*(!fix), lint-js lint-css",
        "lint*(!fix|css), lint-js lint",
        "*s, lint-js lint-css",
        "a.*, a.b",
        "lin, ''"
    })
    void aPatternPicksNamesInTheCatalogsOrder(String pattern, String expected) {
        assertThat(String.join(" ", Aliases.matching(pattern, NAMES))).isEqualTo(expected);
    }

    @Test
    void aMalformedExclusionIsRefused() {
        assertThatThrownBy(() -> Aliases.matching("lint-*(![)", NAMES))
                .isInstanceOf(SalvoException.class)
                .hasMessageContaining("lint-*(![)");
    }
}
