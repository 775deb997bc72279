package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Signal;
import dev.salvo.Success;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LibraryIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Salvo.Builder builder() {
        return Salvo.builder()
                .directory(box.folder())
                .cacheDirectory(box.cache())
                .display(Display.none().capture(true));
    }

    @Test
    void signalsAndSuccessRulesHaveTypedForms() {
        List<Job> jobs = List.of(
                Job.shell("until [ -e " + box.path("up") + " ]; do sleep 0.05; done")
                        .name("check"),
                Job.shell("touch " + box.path("up") + "; exec sleep 600").name("server"));
        Rules rules = Rules.defaults().killOthers(true).killSignal(Signal.USR1);
        try (Salvo salvo = Salvo.builder().concurrency(2).build()) {
            Run run = salvo.start(jobs, rules.success(Success.only("check")));
            assertThat(run.exitCode()).isZero();
            assertThat(run.await().get(1).signal()).isEqualTo("SIGUSR1");
            assertThat(salvo.start(jobs, rules.success(Success.allBut("check"))).exitCode())
                    .isPositive();

            Run endless = salvo.start(jobs.subList(1, 2), Rules.defaults());
            endless.kill(Signal.KILL);
            assertThat(endless.exitCode()).isEqualTo(137);
        }
    }

    @Test
    void theCallbackFiresOnceAgentsStayWarmAndCloseLeavesNothing() {
        Path good = box.script("Good", "");
        Path bad = box.script("Bad", "System.exit(3);");
        List<String> calls = new CopyOnWriteArrayList<>();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        long pid;
        try (Salvo salvo = builder().workers(1).build()) {
            pid = salvo.run(List.of(good), (error, results) -> calls.add(error + " " + results.size()))
                    .await()
                    .get(0)
                    .pid();
            salvo.run(List.of(good, bad), (error, results) -> calls.add(error.exitCode() + " " + error.signal()))
                    .await();
            assertThat(salvo.submit(List.of(good)).join().get(0).pid()).isEqualTo(pid);
            assertThatThrownBy(() -> salvo.submit(List.of(bad)).join()).hasCauseInstanceOf(RunFailedException.class);
            assertThatThrownBy(() -> salvo.submit(List.of(box.path("Missing.java"))))
                    .isInstanceOf(SalvoException.class);
        }
        assertThat(calls).containsExactly("null 1", "3 null");
        assertThat(Running.isRunning(pid)).isFalse();
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .allMatch(thread -> thread.getName().startsWith("process reaper"));
    }

    @Test
    void listenersAndHandlesFollowAJobWithItsOwnFolderEnvironmentAndInput() throws IOException {
        box.write("sub/marker", "");
        Job job = Job.script(
                        box.script(
                                "Echo",
                                "System.out.print(new File(\"marker\").exists() + System.getenv(\"A\") + new String(System.in.readAllBytes()));"))
                .name("mine")
                .directory(box.path("sub"))
                .environment("A", "-")
                .input(Job.Input.PIPE);
        List<String> events = new CopyOnWriteArrayList<>();
        try (Salvo salvo = builder().build()) {
            JobHandle handle = salvo.start(List.of(job), Rules.defaults(), new Listener() {
                        @Override
                        public void started(JobHandle started) {
                            events.add("started " + started.name());
                        }

                        @Override
                        public void output(JobHandle from, Stream stream, byte[] bytes) {
                            events.add(stream + " " + new String(bytes, UTF_8));
                        }

                        @Override
                        public void finished(JobHandle finished, Result result) {
                            events.add(result.toString());
                        }
                    })
                    .jobs()
                    .get(0);
            try (OutputStream stdin = handle.stdin()) {
                stdin.write("typed".getBytes(UTF_8));
            }
            assertThat(handle.result().join().pid()).isEqualTo(handle.pid().orElseThrow());
            assertThat(handle.stdout()).isEqualTo("true-typed");
            assertThat(handle.state()).isEqualTo(JobHandle.State.FINISHED);
        }
        assertThat(events).containsExactly("started mine", "OUT true-typed", "mine passed");
    }

    @Test
    void aKilledScriptDoesNothingMoreAndItsNeighbourInTheAgentFinishes() {
        Path victim = box.script("Victim", "touch(\"up\"); await(\"go\"); touch(\"undead\");");
        Path neighbour = box.script("Neighbour", "touch(\"beside\"); await(\"go\"); Thread.sleep(200);");
        try (Salvo salvo = builder().workers(1).concurrency(2).build()) {
            Run run = salvo.start(List.of(Job.script(victim), Job.script(neighbour)), Rules.defaults());
            box.awaitFile("up");
            box.awaitFile("beside");
            run.jobs().get(0).kill("SIGTERM");
            assertThat(run.jobs().get(0).result().join().signal()).isEqualTo("SIGTERM");
            box.write("go", "");
            assertThat(run.await())
                    .extracting(Result::status)
                    .containsExactly(Result.Status.KILLED, Result.Status.PASSED);
            assertThat(run.await()).extracting(Result::isolation).containsOnly(Result.Isolation.SHARED);
        }
        assertThat(box.path("undead")).doesNotExist();
    }

    @Test
    void cancellingTheFutureOrClosingStopsTheRun() {
        Path script = box.script("Hang", "touch(args[0]); hang();");
        Run closed;
        try (Salvo salvo = builder().workers(1).build()) {
            Run cancelled = salvo.start(
                    List.of(Job.script(script).arguments(List.of("a")), Job.script(script)), Rules.defaults());
            box.awaitFile("a");
            cancelled.future().cancel(true);
            assertThat(cancelled.await())
                    .extracting(Result::status)
                    .containsExactly(Result.Status.KILLED, Result.Status.SKIPPED);
            closed = salvo.start(List.of(Job.script(script).arguments(List.of("b"))), Rules.defaults());
            box.awaitFile("b");
        }
        assertThat(closed.future()).isCompletedExceptionally();
        assertThat(closed.exitCode()).isEqualTo(143);
    }

    @Test
    void aListenerThatThrowsStopsTheRunAndIsNamedAsTheCause() {
        IllegalStateException failure = new IllegalStateException("listener");
        try (Salvo salvo = builder().build()) {
            Run run = salvo.start(List.of(Job.shell("sleep 600")), Rules.defaults(), new Listener() {
                @Override
                public void started(JobHandle job) {
                    throw failure;
                }
            });
            assertThatThrownBy(() -> run.future().join()).hasRootCause(failure);
        }
    }
}
