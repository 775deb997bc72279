package dev.salvo.it;

import static dev.salvo.it.Futures.failureOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.Snapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a long-lived program needs of a pool: fair turns, agents that come and go, and a view of both. */
@Timeout(120)
class ServerIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aSmallRunPassesAHundredQueuedJobs() throws IOException {
        try (Salvo salvo = Salvo.builder().concurrency(1).build()) {
            Run large = salvo.start(Collections.nCopies(101, Job.shell("cat").input(Job.Input.PIPE)), Rules.defaults());
            Run small = salvo.start(List.of(Job.shell("true")), Rules.defaults());
            assertThat(salvo.snapshot()).isEqualTo(new Snapshot(0, 1, 101));

            large.jobs().get(0).stdin().close();

            assertThat(small.exitCode()).isZero();
            assertThat(salvo.snapshot()).isEqualTo(new Snapshot(0, 1, 99));
        }
    }

    @Test
    void agentsThatWereStartedAheadServeTasksAndScripts() {
        try (Salvo salvo =
                Salvo.builder().workers(2).cacheDirectory(box.cache()).build()) {
            salvo.warmUp().join();
            salvo.warmUp().join();
            assertThat(salvo.snapshot()).isEqualTo(new Snapshot(2, 0, 0));

            long ofTask = salvo.call(Futures::pid).join();
            long ofScript =
                    salvo.submit(List.of(box.script("Empty", ""))).join().get(0).pid();

            assertThat(ofScript).isNotEqualTo(ofTask);
            assertThat(salvo.snapshot()).isEqualTo(new Snapshot(2, 0, 0));
        }
    }

    @Test
    void aWarmUpSaysWhyNoAgentStarts() {
        try (Salvo salvo =
                Salvo.builder().workers(1).jvmOption("-XX:+NoSuchOption").build()) {
            assertThat(failureOf(salvo.warmUp()))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("NoSuchOption");
        }
    }

    @Test
    void anIdleAgentEndsAndABusyOneDoesNot() throws IOException {
        String busy = box.path("busy").toString();
        try (Salvo salvo =
                Salvo.builder().workers(2).idleTimeout(Duration.ofMillis(1)).build()) {
            CompletableFuture<Object> spinning = salvo.call(() -> Futures.announceAndSpin(busy));
            long idle = salvo.call(() -> Futures.announced(busy) > 0 ? Futures.pid() : 0)
                    .join();

            Running.awaitGone(idle);
            Running.until(() -> salvo.snapshot().agents() == 1, () -> "the pool to forget the agent");

            assertThat(spinning).isNotDone();
            assertThat(Running.isRunning(Futures.announced(busy))).isTrue();
        }
    }

    @Test
    void theHeartbeatCountsAListsTasksAndNamesWhatRuns() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Display display = Display.interleaved().to(out, err).heartbeat(Duration.ofMillis(20));
        try (Salvo salvo = Salvo.builder().workers(1).display(display).build()) {
            CompletableFuture<Object> call = salvo.call(Futures::spin);
            awaitText(err, "salvo: 0/1 done, 0 failed, 1 running: task (");
            call.cancel(true);

            salvo.map(List.of(1, 0, 2, 3), n -> n == 2 ? Futures.<Integer>spin() : 1 / n);
            awaitText(err, "salvo: 2/4 done, 1 failed, 1 running: task 2 (");

            assertThat(out.size()).isZero();
        }
    }

    private static void awaitText(ByteArrayOutputStream stream, String text) {
        Running.until(() -> stream.toString(UTF_8).contains(text), () -> text + " in " + stream);
    }
}
