package dev.salvo;

import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A bad argument throws where it is given, not later on a thread of the pool. */
class ArgumentsTest {
    private static final Map<String, Consumer<Duration>> TIMES = Map.of(
            "the kill timeout", Rules.defaults()::killTimeout,
            "the delay before a restart", Rules.defaults()::restartAfter,
            "the timeout", Rules.defaults()::timeout,
            "the idle timeout", Salvo.builder()::idleTimeout,
            "the heartbeat's interval", Display.none()::heartbeat);

    @Test
    void aTimeThatIsNullOrNegativeIsRefusedByName() {
        TIMES.forEach((name, setting) -> {
            assertThatNullPointerException()
                    .isThrownBy(() -> setting.accept(null))
                    .withMessage(name + " is null");
            assertThatThrownBy(() -> setting.accept(Duration.ofNanos(-1)))
                    .isInstanceOf(SalvoException.class)
                    .hasMessageStartingWith(name);
        });
    }

    @Test
    void otherNullsAreRefusedAtOnce() {
        Job job = Job.shell("true");
        try (Salvo salvo = Salvo.builder().build()) {
            List<ThrowingCallable> uses = List.of(
                    () -> Job.shell(null),
                    () -> job.name(null),
                    () -> job.expecting(null),
                    () -> job.environment("A", null),
                    () -> Rules.defaults().teardown(null),
                    () -> Salvo.builder().environment("A", null),
                    () -> Salvo.builder().property("a", null),
                    () -> Salvo.builder().jvmOption(null),
                    () -> Salvo.builder().display(null),
                    () -> salvo.run(List.of(), null),
                    () -> salvo.start(List.of(job), Rules.defaults(), (Listener) null),
                    () -> salvo.call(null),
                    () -> salvo.asCompleted(null, 1));
            uses.forEach(use -> assertThatNullPointerException().isThrownBy(use));
        }
    }
}
