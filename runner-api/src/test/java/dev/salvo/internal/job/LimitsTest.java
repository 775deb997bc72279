package dev.salvo.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final String SIZE = "SALVO_CACHE_SIZE";
    private static final String TIME = "SALVO_COMPILE_TIMEOUT";

    @Test
    void theDefaultsAreAGibibyteAndTenMinutes() {
        Limits limits = limits(SIZE, " ");

        assertThat(limits.cacheBytes()).isEqualTo(1_073_741_824);
        assertThat(limits.compiling().seconds()).isEqualTo(600);
    }

    @Property(seed = "16", tries = 200)
    void eachUnitMultipliesItsNumber(@ForAll @IntRange(min = 1, max = 999_999) int number) {
        Map.of("", 1L, "k", 1L << 10, " MB", 1L << 20, "GiB", 1L << 30)
                .forEach((unit, bytes) ->
                        assertThat(limits(SIZE, number + unit).cacheBytes()).isEqualTo(number * bytes));
        Map.of("", 1L, "s", 1L, "m", 60L, "H", 3600L)
                .forEach((unit, seconds) -> assertThat(
                                limits(TIME, number + unit).compiling().seconds())
                        .isEqualTo(number * seconds));
    }

    @Test
    void aValueThatIsNotUnderstoodIsNamed() {
        for (String variable : List.of(SIZE, TIME)) {
            for (String value : List.of("-1", "1,5g", "500ms", "lots", "9".repeat(20))) {
                assertThatThrownBy(() -> limits(variable, value))
                        .isInstanceOf(SalvoException.class)
                        .hasMessageStartingWith(variable + ": '" + value + "'");
            }
        }
    }

    private static Limits limits(String variable, String value) {
        return Limits.in(Environment.of(Path.of("/"), Map.of(variable, value)));
    }
}
