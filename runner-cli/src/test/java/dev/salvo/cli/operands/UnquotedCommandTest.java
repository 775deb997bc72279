package dev.salvo.cli.operands;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operands are separated by commas here. */
class UnquotedCommandTest {
    private static void check(String mode, String operands) {
        UnquotedCommand.refuse(
                List.of(operands.split(",", -1)),
                mode.contains("shell"),
                mode.contains("replace"),
                Environment.ofThisProcess(),
                UnquotedCommand.knownToShell(Environment.ofThisProcess(), List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            shell replace ~ ls,{}              ~ 'ls {}'
            shell replace ~ ls -l,{1}          ~ 'ls -l {1}'
            shell replace ~ cp {},backup       ~ 'cp {} backup'
            shell replace ~ cp x,out/{/}       ~ 'cp x out/{/}'
            shell replace ~ echo,it's {city}   ~ 'echo it'\\''s {city}'
            shell         ~ ls,{}              ~ 'ls {}'
            shell         ~ grep,no-such-word  ~ 'grep no-such-word'
            shell         ~ cat,|,sort         ~ 'cat | sort'
            shell         ~ sh,/bin/true       ~ 'sh /bin/true'
            replace       ~ Convert.java,{.}.a ~ 'Convert.java {.}.a'
            """)
    void aCommandInSeveralWordsIsRefusedWithItsQuotedForm(String mode, String operands, String quoted) {
        assertThatThrownBy(() -> check(mode, operands))
                .isInstanceOf(SalvoException.class)
                .hasMessageContaining(quoted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            shell replace ~ {}
            shell replace ~ wc {},cat {}
            shell replace ~ wc<{},./check-{}.sh
            shell replace ~ echo start,cat {}
            shell replace ~ sh:ls,sh:{}
            shell         ~ wc,cat,cd
            shell         ~ wc,sort|uniq,npm:build
            shell         ~ grep a,no-such-word
            replace       ~ A.java,B.java {},src/{a}*.java x
            """)
    void separateCommandsAreNot(String mode, String operands) {
        assertThatCode(() -> check(mode, operands)).doesNotThrowAnyException();
    }
}
