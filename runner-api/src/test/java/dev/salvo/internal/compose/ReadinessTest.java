package dev.salvo.internal.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReadinessTest {
    @Property(seed = "7", tries = 200)
    void eachStepBecomesReadyOnceAndAfterAllThatItRequires(@ForAll long seed, @ForAll @IntRange(max = 30) int size) {
        Random random = new Random(seed);
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            steps.add(step(
                    i,
                    i == 0 ? new int[0] : random.ints(random.nextInt(4), 0, i).toArray()));
        }
        Collections.shuffle(steps, random);
        Readiness.check(steps, Set.of());

        Readiness readiness = new Readiness(steps, Set.of());
        List<Step> ready = new ArrayList<>(readiness.first());
        List<String> returned = new ArrayList<>();
        while (!ready.isEmpty()) {
            Step step = ready.remove(random.nextInt(ready.size()));
            assertThat(step.requires()).allMatch(returned::contains);
            returned.add(step.name());
            ready.addAll(readiness.after(step));
        }
        assertThat(returned).hasSize(size).doesNotHaveDuplicates();
    }

    @Test
    void aStepThatRequiresItselfIsACycle() {
        assertThatThrownBy(() -> Readiness.check(List.of(step(0), step(1, 0, 1)), Set.of()))
                .hasMessageEndingWith("cycle: 1 -> 1");
    }

    private static Step step(int number, int... requires) {
        return new Step.OfTask(
                "" + number, Arrays.stream(requires).mapToObj(Integer::toString).toList(), in -> null);
    }
}
