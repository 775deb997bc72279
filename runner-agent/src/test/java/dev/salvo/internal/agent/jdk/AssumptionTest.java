package dev.salvo.internal.agent.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AssumptionTest {

    /** A wrong row would not fail a script, but only slow it down. */
    @Test
    void everyRowHoldsOnThisJdk() {
        assertThat(Arrays.stream(Assumption.values())
                        .filter(Assumption::applies)
                        .map(row -> new ClassOutline(row.className()).mismatch(row)))
                .containsOnlyNulls();
    }

    @Test
    void aClassThatLacksAMemberIsToldFromOneThatHasIt() {
        ClassOutline other = new ClassOutline("java.lang.System");

        assertThat(other.mismatch(Assumption.EXIT)).isNull();
        assertThat(other.mismatch(Assumption.HALT)).isEqualTo("this JDK has no java.lang.Runtime.halt");
        assertThat(other.mismatch(Assumption.LAUNCHER_CODE)).startsWith("this JDK has changed ");
    }
}
