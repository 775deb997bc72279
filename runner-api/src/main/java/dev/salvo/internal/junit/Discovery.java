package dev.salvo.internal.junit;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.Coordinator;
import dev.salvo.internal.agent.junit.Finding;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Mailbox;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.LiveJob;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.Success;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Asks JUnit which classes hold tests. That can run their code, so it happens in silent jobs, one for each worker,
 * whose agents are then warm for the tests.
 */
final class Discovery {
    /** A class that takes longer to examine counts as a test class, and meets the user's time-out when it runs. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final int LEAST_PER_AGENT = 8;

    private Discovery() {}

    /** A finding for each class. One that ends its JVM or hangs has tests as far as anyone knows. */
    static Map<String, Finding> examine(Suite suite, Collection<String> classes, Coordinator coordinator) {
        Settings settings = coordinator.workplace().settings();
        int agents = Math.max(
                1,
                Math.min(
                        settings.concurrency(),
                        Math.min(Runtime.getRuntime().availableProcessors(), classes.size() / LEAST_PER_AGENT)));
        Map<String, Finding> findings = new ConcurrentHashMap<>();
        for (List<String> left = List.copyOf(classes);
                !left.isEmpty();
                left = left.stream().filter(name -> !findings.containsKey(name)).toList()) {
            List<Slice> slices = new ArrayList<>();
            int count = Math.min(agents, left.size());
            for (int i = 0; i < count; i++) {
                slices.add(new Slice(
                        suite, left.subList(left.size() * i / count, left.size() * (i + 1) / count), findings));
            }
            List<JobSpec> jobs = slices.stream()
                    .map(slice -> JobSpec.of(slice, "discovery", "discovery"))
                    .toList();
            coordinator.check(jobs);
            List<Result> results = coordinator
                    .submit(new RunPlan(
                            jobs,
                            List.of(),
                            List.of(),
                            Success.ALL,
                            Duration.ZERO,
                            Integer.MAX_VALUE,
                            false,
                            false,
                            false))
                    .await();
            for (Result result : results) {
                slices.get(result.index()).conclude(result);
            }
        }
        return findings;
    }

    private static final class Slice implements Work {
        private final Suite suite;
        private final List<String> classes;
        private final Map<String, Finding> findings;

        /** The class that is being examined, or -1 until JUnit has started. */
        private int current = -1;

        private boolean overdue;

        Slice(Suite suite, List<String> classes, Map<String, Finding> findings) {
            this.suite = suite;
            this.classes = classes;
            this.findings = findings;
        }

        @Override
        public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) {
            return suite.launch(true, classes, job, workplace);
        }

        @Override
        public void receive(Mailbox job, byte[] data) {
            if (current >= 0) {
                findings.put(classes.get(current), Finding.decode(data));
            }
            int examined = ++current;
            ((LiveJob) job).deliverLater(PATIENCE, () -> {
                if (current == examined && examined < classes.size() && job.state() == JobHandle.State.RUNNING) {
                    overdue = true;
                    job.kill("SIGKILL");
                }
            });
        }

        void conclude(Result result) {
            if (current < 0 || (result.status() == Result.Status.KILLED && !overdue)) {
                throw new SalvoException(
                        "cannot discover tests: " + Objects.requireNonNullElse(result.reason(), result.toString()));
            }
            if (current < classes.size()) {
                findings.put(classes.get(current), new Finding(Finding.Type.TESTS, ""));
            }
        }
    }
}
