package dev.salvo.internal.kind.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PlaceholdersTest {

    @Test
    void anArgumentThatIsJustAPlaceholderKeepsValuesApart() {
        assertThat(Placeholders.inArguments(
                        List.of("{@}", "{*}", "x={2}", "{3}", "\\{1}", "{0}"), List.of("a b", "$1")))
                .containsExactly("a b", "$1", "a b $1", "x=$1", "{1}", "{0}");
    }

    @Test
    void inAShellPlaceholdersBecomeParametersAndTheShellsOwnAreLeftAlone() {
        assertThat(Placeholders.inShell("echo {1} \"<{@}>\" '{2}' ${1} \\\" {@}", 2))
                .isEqualTo("echo \"${1}\" \"<${1} ${2}>\" ''\"${2}\"'' ${1} \\\" \"${1}\" \"${2}\"");
    }

    @Property(seed = "7", tries = 500)
    void aCommandWithNoPlaceholderIsUnchanged(@ForAll("shellText") String command) {
        assertThat(Placeholders.inShell(command, 2)).isEqualTo(command);
    }

    @Provide
    Arbitrary<String> shellText() {
        return Arbitraries.strings().withChars("a {}$'\"\\()`#<-\n");
    }
}
