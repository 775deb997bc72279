package dev.salvo.it;

import static dev.salvo.it.Futures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.Task;
import dev.salvo.Tasks;
import dev.salvo.Worker;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class FreshStaticsIT {
    private static Salvo salvo;

    static final class Counter {
        static final AtomicInteger COUNT = new AtomicInteger();
    }

    record Box(int value) implements Serializable {}

    @BeforeAll
    static void open() {
        salvo = Salvo.builder().workers(1).freshStatics(true).build();
    }

    @AfterAll
    static void close() {
        salvo.close();
    }

    @Test
    void everyTaskOfAListHasNewStaticsInTheSameJvm() {
        List<List<Long>> seen = salvo.map(
                        Collections.nCopies(40, 0), n -> List.of((long) Counter.COUNT.incrementAndGet(), Futures.pid()))
                .join();

        assertThat(seen).hasSize(40).containsOnly(List.of(1L, seen.get(0).get(1)));
    }

    @Test
    void theJdksStateIsRestoredToo() {
        Task<String> dirty = () -> {
            String before = System.setProperty("left", "behind") + " " + Locale.getDefault();
            Locale.setDefault(Locale.KOREA);
            return before;
        };

        String first = salvo.call(dirty).join();

        assertThat(salvo.call(dirty).join()).isEqualTo(first).startsWith("null ");
    }

    @Test
    void aTaskMeetsItsOwnClassesWhereverItLooks() {
        Salvo pool = salvo;
        Task<List<Object>> task = () -> List.of(
                Worker.current().<Box>context().value(),
                pool.call(() -> new Box(Counter.COUNT.incrementAndGet())).join().value(),
                Box.class.equals(ClassLoader.getSystemClassLoader().loadClass(Box.class.getName())),
                CompletableFuture.supplyAsync(() -> Thread.currentThread().getContextClassLoader())
                        .join()
                        .equals(Box.class.getClassLoader()));

        assertThat(pool.callAll(Tasks.of(List.of(task, task)).context(new Box(5)))
                        .join())
                .containsExactly(List.of(5, 1, true, true), List.of(5, 1, true, true));
    }

    @Test
    void aThreadThatIsLeftEndsWithItsAgentAndAnExitFailsItsTask() {
        long pid = salvo.call(() -> {
                    new Thread(Futures::spin).start();
                    return Futures.pid();
                })
                .join();

        Running.awaitGone(pid);
        assertThat(failureOf(salvo.call(() -> Futures.exit(0)))).isInstanceOf(RunFailedException.class);
        assertThat(salvo.call(() -> new Box(2)).join()).isEqualTo(new Box(2));
    }
}
