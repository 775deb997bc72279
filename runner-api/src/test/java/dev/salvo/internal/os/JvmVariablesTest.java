package dev.salvo.internal.os;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class JvmVariablesTest {

    @Test
    void quotesKeepSpacesAndABackslashEscapesNothing() {
        assertThat(JvmVariables.split(" -Da=\"b c\"\t'-Dd=\"e\"'\n-Df=g\\ -ea "))
                .containsExactly("-Da=b c", "-Dd=\"e\"", "-Df=g\\", "-ea");
    }

    @Property(seed = "16", tries = 500)
    void joinedOptionsSplitIntoTheSameOnes(@ForAll("options") List<String> options) {
        assertThat(JvmVariables.split(JvmVariables.join(options))).isEqualTo(options);
    }

    @Provide
    Arbitrary<List<String>> options() {
        return Arbitraries.strings()
                .withChars("-Dé= \t\n'\"\\")
                .ofMinLength(1)
                .ofMaxLength(12)
                .list()
                .ofMaxSize(5);
    }
}
