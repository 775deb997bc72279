package dev.salvo.internal.testing.junit;

import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.coordinator.Coordinator;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.protocol.request.DiscoveryResult;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.SuccessCheck;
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
    /** A class that takes longer to examine counts as a test class, and gets the user's time-out when it runs. */
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private static final int MIN_PER_AGENT = 8;

    private Discovery() {}

    /** Returns a result for each class. One that ends its JVM or hangs is assumed to have tests. */
    static Map<String, DiscoveryResult> examine(Suite suite, Collection<String> classes, Coordinator coordinator) {
        Settings settings = coordinator.context().settings();
        int agents = Debugger.isAmong(settings.jvmOptions())
                ? 1
                : Math.max(
                        1,
                        Math.min(
                                settings.concurrency(),
                                Math.min(Runtime.getRuntime().availableProcessors(), classes.size() / MIN_PER_AGENT)));
        Map<String, DiscoveryResult> byClass = new ConcurrentHashMap<>();
        for (List<String> left = List.copyOf(classes);
                !left.isEmpty();
                left = left.stream().filter(name -> !byClass.containsKey(name)).toList()) {
            List<Slice> slices = new ArrayList<>();
            int count = Math.min(agents, left.size());
            for (int i = 0; i < count; i++) {
                slices.add(new Slice(
                        suite, left.subList(left.size() * i / count, left.size() * (i + 1) / count), byClass));
            }
            List<JobSpec> jobs = slices.stream()
                    .map(slice -> JobSpec.of(slice, "discovery", "discovery"))
                    .toList();
            coordinator.check(jobs);
            List<Result> results = coordinator
                    .submit(new RunPlan(
                            jobs,
                            new RunRules(List.of(), SuccessCheck.ALL, Duration.ZERO, false, false),
                            List.of(),
                            WorkerMessages.NONE,
                            false,
                            RunPlan.Role.ORDINARY))
                    .await();
            for (Result result : results) {
                slices.get(result.index()).conclude(result);
            }
        }
        return byClass;
    }

    private static final class Slice implements JobKind {
        private final Suite suite;
        private final List<String> classes;
        private final Map<String, DiscoveryResult> byClass;

        /** The class that is being examined, or -1 until JUnit has started. */
        private int current = -1;

        private boolean timedOut;
        private volatile boolean debugged;

        Slice(Suite suite, List<String> classes, Map<String, DiscoveryResult> byClass) {
            this.suite = suite;
            this.classes = classes;
            this.byClass = byClass;
        }

        @Override
        public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
            debugged = Debugger.isAmong(context.settings().jvmOptions());
            return CompletableFuture.completedFuture(suite.discover(classes, job, context));
        }

        @Override
        public void receive(RunningJob job, byte[] data) {
            if (current >= 0) {
                byClass.put(classes.get(current), DiscoveryResult.decode(data));
            }
            int examined = ++current;
            job.deliverLater(TIMEOUT, () -> {
                if (!debugged
                        && current == examined
                        && examined < classes.size()
                        && job.state() == JobHandle.State.RUNNING) {
                    timedOut = true;
                    job.kill("SIGKILL");
                }
            });
        }

        void conclude(Result result) {
            if (current < 0 || (result.status() == Result.Status.KILLED && !timedOut)) {
                throw new SalvoException(
                        "cannot discover tests: " + Objects.requireNonNullElse(result.reason(), result.toString()));
            }
            if (current < classes.size()) {
                byClass.put(classes.get(current), new DiscoveryResult(DiscoveryResult.Type.TESTS, ""));
            }
        }
    }
}
